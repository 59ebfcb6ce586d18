// The narrowest override that moves some edges to one version.

import { intersect, intervalsOf } from '../../src/base/intervals.js';
import { groupBy, memoizeWeakly } from '../../src/base/util.js';
import { accepts } from '../../src/base/versions.js';
import type { OverrideAdvice } from '../advice.js';
import { adviceOf, internalsOf } from '../graph/internals.js';
import type { Edge, Graph } from '../graph/types.js';
import type { Edit } from './fix.js';
import { editAt, lineOf } from './fix.js';

export interface Forcing {
  edits: Edit[];
  /** The edges that it takes out of their range. */
  violates: Edge[];
}

/** The edges that an override could move. */
const edgesByName = memoizeWeakly(({ packages }: Graph) =>
  groupBy(
    packages.flatMap(({ deps, extraneous, bundled }) => (extraneous || bundled ? [] : deps.filter(({ to }) => to))),
    ({ name }) => name,
  ),
);

function keyFor({ selects }: OverrideAdvice, { name, from, version }: Edge, line: string): string {
  if (selects === 'descriptor') return `${name}@npm:${version}`;
  if (selects === 'parent') return `**/${from.name}/${name}`;
  return selects === 'range' ? `${name}@${line}` : name;
}

/** Null if this manager has no key that leaves the other major versions alone. */
export function overrideFor(graph: Graph, moving: Edge[], version: string): Forcing | null {
  const { overrides } = adviceOf(graph);
  const { name } = moving[0];
  const line = lineOf(version);
  const keys = new Set(moving.map((edge) => keyFor(overrides, edge, line)));
  // It reaches all of the project, not only the part that was asked about.
  const whole = internalsOf(graph).whole();
  const inLine = ({ range }: Edge): boolean =>
    range === null || intersect(intervalsOf(range) ?? [], intervalsOf(line) ?? []).length > 0;
  const selected = (edgesByName(whole).get(name) ?? []).filter((edge) =>
    overrides.selects === 'range' ? inLine(edge) : keys.has(keyFor(overrides, edge, line)),
  );
  const reached = new Set(selected.map(({ from }) => from.path));
  // No key for a major version selects a prerelease.
  if (!moving.every(({ from }) => reached.has(from.path))) return null;
  const violates = selected.filter(
    ({ range, to }) => to?.version !== version && (range === null || !accepts(range, version)),
  );
  // Another override may be a security pin, and a second one for the same edge would undo it.
  if (
    selected.some(({ override }) => override !== null) ||
    violates.some(({ to }) => lineOf(to?.version ?? null) !== line)
  )
    return null;
  const value = overrides.needsReference && selected.some(({ from }) => from.path === '.') ? `$${name}` : version;
  return { edits: [...keys].sort().map((key) => editAt(overrides.at, [key], value)), violates };
}
