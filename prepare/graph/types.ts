// The linked graph: what a query sees.

import type { Topic } from '../../src/model/topics.js';
import type {
  EdgeRecord,
  Manifest,
  Meta,
  Model,
  OverrideRecord,
  PackageRecord,
  Warning,
} from '../../src/model/types.js';
import type { Advice } from '../advice.js';
import type { Changes } from '../analyses/changes.js';
import type { Gap } from './gaps.js';

export interface Edge extends EdgeRecord {
  from: Package;
  /** Undefined rather than null when nothing is installed, so that `deps.to` leaves no gap in a list. */
  to: Package | undefined;
}

/** Reading a field whose topic the model lacks throws `MissingData`: see topics.ts. */
export interface Package extends Omit<PackageRecord, 'deps'> {
  deps: Edge[];
  dependents: Edge[];
  /** The root or a workspace declares it. */
  direct: boolean;
}

/** Analyses such as `duplicates` are added to this as lazy fields: see prepare/index.ts. */
export interface Graph {
  format: Model['format'];
  meta: Meta;
  manifest: Manifest | null;
  packages: Package[];
  overrides: OverrideRecord[];
  warnings: Warning[];
  root: Package;
  workspaces: Package[];
}

export interface Readme {
  file: string;
  text: string;
}

export interface PackageFile {
  file: string;
  size: number;
}

/** What the place a query runs in knows beyond the model, and what it can fetch. */
export interface Host {
  advice: Advice;
  /** Whether it would collect the topic for an analysis that could do without. */
  offers?(topic: Topic): boolean;
  /** The topics that it would save in a model. */
  saves?: Topic[];
  /** The comparison with a base, which a query reads as `changes`. */
  changes?: Changes;
  readme?(path: string): Readme | null;
  files?(path: string): PackageFile[];
  /** The `.bin` entries that lead into a package. */
  linkedBins?(path: string): string[];
}

/** What stands behind a graph, out of a query's sight. */
export interface Internals {
  graph: Graph;
  /** After scoping; `model.packages[i]` is the record of `graph.packages[i]`. */
  model: Model;
  indexOf: Map<string, number>;
  host: Host;
  /** The topics that the running query could not have done without, each with the gaps that an analysis met there. */
  needed: Map<Topic, Gap[]>;
  /** The graph before `--prod` and `--workspace`. */
  whole(): Graph;
}
