// How a package manager talks to registries. Each manager's `registry.ts` reads that from its own settings.

import type { ProjectBase } from './types.js';

export type Environment = Record<string, string | undefined>;

export interface NetworkContext {
  /** Its `files` are those on disk. */
  project: ProjectBase;
  home: string;
  env: Environment;
  /** The default registry where no setting names one. */
  publicRegistry: string;
}

/** `encoded` is `user:password` in Base64. */
export type Credential = { token: string } | { user: string; password: string } | { encoded: string };

export interface Connection {
  proxy?: string;
  /** The next three are PEM text. */
  ca?: string[];
  cert?: string;
  key?: string;
  strictSsl: boolean;
}

/** The rule that keeps a manager from installing a version that has only just been published. */
export interface AgeGate {
  /** The setting, for a message. */
  setting: string;
  /** A version that was published after this time is too young. */
  cutoff: number;
  exempts(version: string): boolean;
  /** Where no version in a range is old enough, the manager takes the lowest one, and does not fail. */
  lenient?: boolean;
}

export interface NetworkSettings {
  defaultRegistry: string;
  /** By scope, with its `@`. */
  scopes: Map<string, string>;
  /** By the prefix of a spec such as `work:^1.0.0`. */
  prefixes?: Map<string, string>;
  /** The registry that is asked for all advisories. */
  auditRegistry?: string;
  /**
   * What to send to `url`, which has a closing `/`, when asking about `name`. The user may have named that registry
   * on the command line, so a credential that names no registry is only for the one that the settings give `name`.
   */
  credentialFor(url: string, name: string, isAudit: boolean): Credential | undefined;
  connectionTo(url: URL): Connection;
  gateFor(name: string): AgeGate | null;
  defaultTag?: string;
  offline?: boolean;
  retries?: number;
  timeoutMs?: number;
}

export interface Network {
  /** The settings files that show a project to be this manager's, where no lockfile or install does. */
  marks: string[];
  read(context: NetworkContext): Promise<NetworkSettings>;
}
