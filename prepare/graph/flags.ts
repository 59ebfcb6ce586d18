// `dev`, `optional`, `extraneous` and `depth`, which all follow from the edges.
import type { EdgeRecord, PackageRecord } from '../../src/model/types.js';

type Follows = (edge: EdgeRecord, from: PackageRecord) => boolean;

/** A library lists a peer in devDependencies too; that copy is then there for development only. */
export function isDevEdge(edge: EdgeRecord, from: Pick<PackageRecord, 'kind' | 'deps'>): boolean {
  if (edge.type === 'dev') return true;
  if (edge.type !== 'peer' || from.kind === 'installed') return false;
  return from.deps.some((other) => other.type === 'dev' && other.name === edge.name);
}

/** The fewest edges from any start to each package it reaches. */
export function distances(
  starts: PackageRecord[],
  byPath: Map<string, PackageRecord>,
  follows: Follows,
): Map<PackageRecord, number> {
  const found = new Map(starts.map((start) => [start, 0]));
  found.forEach((distance, from) => {
    for (const edge of from.deps) {
      const to = edge.resolved === null ? undefined : byPath.get(edge.resolved);
      if (to && !found.has(to) && follows(edge, from)) found.set(to, distance + 1);
    }
  });
  return found;
}

export function setFlags(records: PackageRecord[]): void {
  const byPath = new Map(records.map((record) => [record.path, record]));
  const starts = records.filter((record) => record.kind !== 'installed');
  const depths = distances(starts, byPath, () => true);
  const production = distances(starts, byPath, (edge, from) => !isDevEdge(edge, from));
  const required = distances(starts, byPath, (edge) => !edge.optional);
  for (const record of records) {
    record.depth = depths.get(record) ?? null;
    record.extraneous = record.depth === null;
    record.dev = !record.extraneous && !production.has(record);
    record.optional = !record.extraneous && !required.has(record);
  }
}
