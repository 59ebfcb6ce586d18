// A fix is data, so that the terminal, the browser and a patch all show the same one.

import { parseVersion } from '../../src/base/versions.js';
import type { EdgeType, Place } from '../../src/model/types.js';
import type { Advice } from '../advice.js';
import { recordOf } from '../graph/internals.js';
import type { Edge, Package } from '../graph/types.js';

/** Sets the value at a place in a file. Null removes it. */
export interface Edit extends Place {
  value: string | boolean | null;
}

/** Mildest first. */
export const RISKS = ['within-ranges', 'breaks-range', 'crosses-major'] as const;

export type Risk = (typeof RISKS)[number];

export interface Fix {
  /** One sentence. */
  summary: string;
  edits: Edit[];
  /** To run after the edits, in this order. */
  commands: string[];
  risk: Risk;
  /** Whether `--format patch` holds it. A fix within every range is, unless it rests on a guess. */
  safe: boolean;
}

export function fixOf(summary: string, edits: Edit[], commands: string[], risk: Risk = 'within-ranges'): Fix {
  return { summary, edits, commands, risk, safe: risk === 'within-ranges' };
}

export function editAt({ file, keys }: Place, more: string[], value: Edit['value']): Edit {
  return { file, keys: [...keys, ...more], value };
}

export const SECTIONS: Record<EdgeType, string> = {
  prod: 'dependencies',
  dev: 'devDependencies',
  optional: 'optionalDependencies',
  peer: 'peerDependencies',
};

/** The top of the manifest of the root or a workspace. */
export function manifestOf(pkg: Package): Place {
  const file = recordOf(pkg).manifestFile ?? 'package.json';
  return { file: pkg.path === '.' ? file : `${pkg.path}/${file}`, keys: [] };
}

/** Changes the range of one of the project's own dependencies, in its catalog if it comes from one. */
export function rangeEdit(edge: Edge, range: string): Edit {
  const { from, name, type, aliasOf } = edge;
  const catalog = recordOf(from).deps.find((item) => item.name === name && item.type === type)?.catalog;
  const value = aliasOf === null ? range : `npm:${aliasOf}@${range}`;
  return catalog ? editAt(catalog, [], value) : editAt(manifestOf(from), [SECTIONS[type], name], value);
}

/** A range for a version, in the style of the one that it replaces. */
export function rangeLike(written: string | null, version: string): string {
  const range = written ?? '';
  if (range.startsWith('~')) return `~${version}`;
  // `1`, `1.2` and `1.x` start like a pinned version, but are ranges.
  const isPinned = /^\d/.test(range) && !/^\d+(\.\d+)?(\.[x*])*$/.test(range);
  return isPinned ? version : `^${version}`;
}

/** The versions that a caret takes: 1.x is one line, and so is 0.3.x. */
export function lineOf(version: string | null): string {
  const { major, minor, patch } = parseVersion(version ?? '') ?? { major: 0, minor: 0, patch: 0 };
  return major > 0 ? `^${major}.0.0` : minor > 0 ? `^0.${minor}.0` : `0.0.${patch}`;
}

/** A name goes into a command only if it can be nothing but a name. */
export function commandsForOverride({ overrides, install }: Advice, name: string): string[] {
  return [overrides.apply && /^(@\w[\w.-]*\/)?\w[\w.-]*$/.test(name) ? `${overrides.apply} ${name}` : install];
}

/** For a fix that adds an override. Deleting a lockfile moves every other package too, which is not safe. */
export function asOverride({ overrides: { blockedBy } }: Advice, fix: Fix): Fix {
  return blockedBy
    ? { ...fix, summary: `${fix.summary} Delete ${blockedBy} first, or it has no effect.`, safe: false }
    : fix;
}

export function hasEdits({ edits }: Fix): boolean {
  return edits.length > 0;
}
