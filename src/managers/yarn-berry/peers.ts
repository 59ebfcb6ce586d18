// Yarn's lockfile does not say what a peer gets. That follows from who depends on the package.

import { addTo } from '../../base/util.js';
import { nameOf } from '../../model/manifest/identity.js';
import type { Declared, Instance, Tree } from '../tree.js';

type Dependency = (from: Instance, name: string, spec: string) => Instance | undefined;

/** `dependency` gives what an ordinary dependency gets. This adds the peers to that. */
export function peerResolver(
  tree: Tree,
  dependency: Dependency,
  declaredBy: (from: Instance) => Declared[],
): Tree['resolve'] {
  const given = new Map<Instance, Map<string, Instance>>();
  const dependents = new Map<Instance, Instance[]>();
  function give(from: Instance, { name, spec }: Declared): Instance | undefined {
    const to = given.get(from)?.get(name) ?? dependency(from, name, spec ?? '');
    if (!to || given.get(from)?.has(name)) return to;
    given.set(from, (given.get(from) ?? new Map()).set(name, to));
    addTo(dependents, to, from);
    return to;
  }
  for (const from of tree.instances) for (const item of declaredBy(from)) if (item.type !== 'peer') give(from, item);

  const deciding = new Set<Instance>();

  /** A dependency that is a peer too is the fallback, for the dependents that have none to give. */
  function heldBy(from: Instance, name: string): Instance | undefined {
    const own = given.get(from)?.get(name);
    const isFallback = (item: Declared): boolean => item.name === name && item.peerSpec !== undefined;
    if (!own || from.kind !== 'installed' || deciding.has(from) || !declaredBy(from).some(isFallback)) return own;
    deciding.add(from);
    const offers = provided(from, name);
    deciding.delete(from);
    if (offers.length === 0 || offers.includes(undefined)) return own;
    // Yarn locks the fallback and all that it needs, even if nobody ends up with it.
    own.intended = true;
    return offers[0];
  }

  /** What the dependents have, nearest first. A dependent that has it as a peer itself passes the question up. */
  function provided(from: Instance, name: string): (Instance | undefined)[] {
    const asking = new Set([from]);
    const found: (Instance | undefined)[] = [];
    for (const instance of asking) {
      for (const dependent of dependents.get(instance) ?? []) {
        const has = heldBy(dependent, name) ?? (nameOf(dependent.manifest) === name ? dependent : undefined);
        if (!has && declaredBy(dependent).some((item) => item.name === name)) asking.add(dependent);
        else found.push(has);
      }
    }
    return found;
  }

  return (from, name, declared) => {
    if (!declared) return given.get(from)?.get(name) ?? null;
    if (declared.type === 'peer') return given.get(from)?.get(name) ?? provided(from, name).find(Boolean) ?? null;
    give(from, declared);
    return heldBy(from, name) ?? null;
  };
}
