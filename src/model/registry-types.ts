// Registry facts in the stored model. Null is always "unknown", except where a comment says otherwise.

export type Severity = 'info' | 'low' | 'moderate' | 'high' | 'critical' | 'unknown';

export interface Advisory {
  id: string;
  title: string;
  severity: Severity;
  url: string | null;
  vulnerable: string;
  /** The lowest later version that it does not cover; null if there is none or the versions are unknown. */
  fixedIn: string | null;
  /** The dependents' ranges that allow a version it does not cover; null if the versions are unknown. */
  fixableRanges: string[] | null;
}

/** A package's `registry`: what the registry says of this version. */
export interface RegistryRecord {
  latest: string | null;
  distTags: Record<string, string> | null;
  published: string | null;
  /** The author's message; null if it is not deprecated, or if `error` is set. */
  deprecated: string | null;
  advisories: Advisory[] | null;
  /** Why it was not looked up: it is a workspace, or comes from git or a folder. */
  skipped: string | null;
  /** Why the look-up failed. */
  error: string | null;
  advisoriesError: string | null;
}

/** What the registry says of one name, installed or not. */
export interface Lookup {
  name: string;
  error: string | null;
  latest: string | null;
  /** For each range or tag that the project uses, the version npm would install; null if none matches. */
  wanted: { spec: string; version: string | null }[];
  /** The newest release for each `engines.node` range, newest first. */
  releases: { version: string; node: string | null }[];
}

/** How much was asked of the registry. */
export interface RegistryRequest {
  names: 'direct' | 'all';
  /** Publish times are only in the full reply, which can be a hundred times larger. */
  times: 'none' | 'direct' | 'all';
  advisories: boolean;
}

export interface RegistryData {
  request: RegistryRequest;
  /** When it was asked; ages count from here. */
  time: string;
  lookups: Lookup[];
}
