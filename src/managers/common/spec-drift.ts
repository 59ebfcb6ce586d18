import type { Drift } from '../../model/types.js';
import type { Declared } from '../tree.js';

/**
 * Where a manifest differs from the specs that the lockfile recorded for it. An edge that is absent or out of range
 * shows as that already; this finds the edits that a graph does not show. `mayDiffer` has the names whose spec the
 * manager changes before it records it.
 */
export function specDrift(
  from: string,
  declared: Declared[],
  recorded: Map<string, string>,
  mayDiffer: (name: string) => boolean,
): Drift[] {
  return [...recorded].flatMap(([name, locked]): Drift[] => {
    const named = declared.filter((item) => item.name === name);
    if (mayDiffer(name) || named.some(({ spec, type }) => spec === locked || (type === 'peer' && named.length === 1)))
      return [];
    return [{ between: 'manifest', from, name, locked, found: named.at(0)?.spec ?? null }];
  });
}
