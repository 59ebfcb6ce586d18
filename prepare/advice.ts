import type { Place } from '../src/model/types.js';

/**
 * How to get things done with the project's package manager. Each manager's folder fills this in, so that no analysis
 * needs to know which one it is. It is never saved in a model: a stranger's file must not put words in a command.
 */
export interface Advice {
  /** What to call it in a sentence. */
  name: string;
  install: string;
  /** Puts back what was deleted from an install, where `install` would not notice. Null if only a fresh install does. */
  repair?: string | null;
  /** Drops from the lockfile what is no longer asked for, where `install` would not notice. */
  relock?: string;
  /** With names after it, this moves those transitive packages to the newest versions in their ranges. */
  update?: string;
  /** Removes what nothing needs. Null if only a fresh install does. */
  prune: string | null;
  /** Null if this version has none. */
  dedupe: DedupeAdvice | null;
  overrides: OverrideAdvice;
  /** How one workspace asks for another. Null if it does so with an ordinary range. */
  workspaceRange: string | null;
  /** Where `packageExtensions` go. Null if this version has none. */
  extensions: Place | null;
  /** Whether the paths in its lockfile are those of a hoisted tree. */
  hoists: boolean;
}

export interface DedupeAdvice {
  commands: string[];
  /** Some only ever move a range up to a higher version that is installed. */
  downgrades: boolean;
  /** It only removes a copy if the one that stays can be in a node_modules above the dependent. */
  needsSharedPlace?: boolean;
}

export interface OverrideAdvice {
  /** The object that a new override goes into. */
  at: Place;
  /** The narrowest key that it takes: `name@range`, `name@npm:` and the declared range, a parent's name, or the name alone. */
  selects: 'range' | 'descriptor' | 'parent' | 'name';
  /** It refuses an override of one of the root's own dependencies, unless the value is `$name`. */
  needsReference?: boolean;
  /** With a name after it, this applies an override where `install` would say that all is up to date. */
  apply?: string;
  /** No command applies an override to what is locked already, so this file has to be deleted first. */
  blockedBy?: string;
}
