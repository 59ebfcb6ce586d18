/** All of one package's imports of one other package. `file` and `line` are the firmest of them. */
export interface ImportRecord {
  name: string;
  specifier: string;
  file: string;
  line: number;
  count: number;
  /** In the manifest or in packageExtensions; for types, in a declared `@types` package. */
  declared: boolean;
  /** The path of what it resolves to today, or null. */
  resolved: string | null;
  /** Whether every import is inside `try`, is of types only, or is in tests and tooling. Null if `declared`. */
  inTry: boolean | null;
  typeOnly: boolean | null;
  devOnly: boolean | null;
}

/** Whose imports to collect: the root's and the workspaces', or every package's. */
export type ImportsRequest = 'own' | 'all';
