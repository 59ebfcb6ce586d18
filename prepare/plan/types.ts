// What `depquery plan` answers.

import type { RuleSeverity, Severity } from '../../src/model/types.js';
import type { Changes } from '../analyses/changes.js';
import type { RuleFinding } from '../check/findings.js';
import type { Edit, Fix } from '../fixes/fix.js';
import type { Plain } from '../query/plain.js';

/** One peer range that rejects the change. */
export interface RejectingPeer {
  /** The package that has the range, and its version. */
  package: string;
  version: string | null;
  peer: string;
  range: string | null;
  /** The version that it would get. Null if it would get none. */
  found: string | null;
}

/** One of the project's own dependencies, moved to a later release. */
export interface Upgrade {
  name: string;
  /** Null if the project does not have it yet. */
  before: string | null;
  after: string;
}

/** What it takes to get past something. */
export interface Way {
  /** The lowest release of the dependency that does it. It is the current one if `updates` are enough. */
  lowest: string | null;
  /** The other upgrades that this release needs. */
  needs: Upgrade[];
  /** The transitive packages that have to move within their ranges. */
  updates: string[];
  /** Without a `lowest`: a release that would do it, and why it was not taken. */
  passedOver: { version: string; reason: 'deprecated' | 'age' | 'node'; node?: string } | null;
  /** The search hit its limit. There may be a lower release, or one where it found none. */
  stopped: boolean;
  /** Without a `lowest`: why the releases could not be searched, if they could not. */
  error: string | null;
}

/** What one of the project's own dependencies has to do to be rid of a package that it brings in. */
export interface Cure extends Way {
  dependency: string;
  current: string | null;
}

export interface AdvisoryCure extends Cure {
  fix: Fix | null;
  /** How many advisories `fix` takes out of the project, and how many more out of this dependency only. */
  cures: number;
  partlyCures: number;
}

/** How to be rid of one version of a duplicated package. `fix` is null unless every dependency has a way. */
export interface CopyCure {
  version: string;
  steps: Cure[];
  fix: Fix | null;
}

/** `dependency` can also be a workspace, whose peer range has to change. */
export interface Blocker extends Cure {
  /** Whether the plan's edits get past it. */
  lifted: boolean;
  peers: RejectingPeer[];
}

export interface PlannedAdvisory {
  name: string;
  version: string;
  id: string;
  title: string;
  severity: Severity;
  url: string | null;
}

export interface PlannedRule {
  name: string;
  severity: RuleSeverity;
  /** `failed` is only for findings that the project does not have today. */
  status: 'passed' | 'failed' | 'unknown';
  findings: Plain<RuleFinding>[];
  error: string | null;
}

export interface Plan {
  /** What was asked for, with the version that it would be. `after` is null for a removal. */
  requested: { name: string; before: string | null; after: string | null }[];
  /** Whether a blocker is left. */
  blocked: boolean;
  blockers: Blocker[];
  edits: Edit[];
  /** To run after the edits. */
  commands: string[];
  changes: Changes;
  /** The bytes of the packages that come and go. Each sum leaves out the packages in `unknown`. */
  bytes: { added: number; removed: number; unknown: string[] };
  /** Both lists are null if `error` says why. */
  advisories: { new: PlannedAdvisory[] | null; cured: PlannedAdvisory[] | null; error: string | null };
  rules: PlannedRule[];
  /** The dependencies whose packages are not in the estimate. */
  unresolved: { name: string; spec: string | null; from: string; reason: string }[];
  /** What was to be removed, but stays because these packages need it. */
  stays: { name: string; neededBy: string[] }[];
}
