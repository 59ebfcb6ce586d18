// `dev`, `optional`, `extraneous` and `depth`, which all follow from the edges.
import type { EdgeRecord, PackageRecord } from '../../src/model/types.js';

type Follows = (edge: EdgeRecord, from: PackageRecord) => boolean;

/** A library lists a peer in devDependencies too; that copy is then there for development only. */
export function isDevEdge(edge: EdgeRecord, from: Pick<PackageRecord, 'kind' | 'deps'>): boolean {
  if (edge.type === 'dev') return true;
  if (edge.type !== 'peer' || from.kind === 'installed') return false;
  return from.deps.some((other) => other.type === 'dev' && other.name === edge.name);
}

/** For each package, the index that each of its edges leads to, or -1. */
export function edgeTargets(records: PackageRecord[]): number[][] {
  const indexOf = new Map<string | null, number>();
  records.forEach(({ path }, index) => {
    indexOf.set(path, index);
  });
  return records.map(({ deps }) => deps.map(({ resolved }) => indexOf.get(resolved) ?? -1));
}

/** For each package, the fewest edges to it from any of the starts, or -1 if there is no way. */
export function distances(
  records: PackageRecord[],
  targets: number[][],
  isStart: (record: PackageRecord) => boolean,
  follows: Follows,
): number[] {
  const distance = records.map((record): number => (isStart(record) ? 0 : -1));
  const queue = [...records.keys()].filter((index) => distance[index] === 0);
  for (let next = 0; next < queue.length; next++) {
    const from = queue[next];
    for (let at = 0; at < targets[from].length; at++) {
      const to = targets[from][at];
      if (to === -1 || distance[to] !== -1 || !follows(records[from].deps[at], records[from])) continue;
      distance[to] = distance[from] + 1;
      queue.push(to);
    }
  }
  return distance;
}

/** `isUsed` says whose needs count. Under `--workspace`, another workspace is there only for the sake of that one. */
export function setFlags(
  records: PackageRecord[],
  isUsed = ({ kind }: PackageRecord): boolean => kind !== 'installed',
): void {
  const targets = edgeTargets(records);
  const from = (follows: Follows): number[] => distances(records, targets, isUsed, follows);
  const depths = distances(
    records,
    targets,
    ({ kind }) => kind !== 'installed',
    () => true,
  );
  const production = from((edge, owner) => !isDevEdge(edge, owner));
  const required = from((edge) => !edge.optional);
  records.forEach((record, index) => {
    record.extraneous = depths[index] === -1;
    record.depth = record.extraneous ? null : depths[index];
    record.dev = !record.extraneous && production[index] === -1;
    record.optional = !record.extraneous && required[index] === -1;
  });
}
