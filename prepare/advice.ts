/**
 * How to get things done with the project's package manager. Each manager's folder fills this in, so that no analysis
 * needs to know which one it is. It is never saved in a model: a stranger's file must not put words in a command.
 */
export interface Advice {
  /** What to call it in a sentence. */
  name: string;
  install: string;
  /** Removes what nothing needs. Null if only a fresh install does. */
  prune: string | null;
  /** Null if this version has none. Some only ever move a range up to a higher version that is installed. */
  dedupe: { command: string; downgrades: boolean } | null;
  /** The keys in package.json that lead to its overrides. */
  overrideKeys: string[];
  /** How one workspace asks for another. Null if it does so with an ordinary range. */
  workspaceRange: string | null;
  /** Where `packageExtensions` go. */
  extensionsFile: string;
  /** Whether the paths in its lockfile are those of a hoisted tree. */
  hoists: boolean;
}
