// The peers that the project's package manager would warn of. An edge's status says what Node finds, which can
// be more or less than that: hoisting puts packages within reach that nobody gave.

import { addTo } from '../../base/util.js';
import { accepts, acceptsPrerelease, typesPackageOf } from '../../base/versions.js';
import type { PeerPolicy } from '../../managers/types.js';
import type { EdgeRecord, PackageRecord, PeerFault } from '../../model/types.js';

interface Provision {
  dependent: PackageRecord;
  /** Undefined if it has none to give. */
  copy: PackageRecord | undefined;
}

const isPeerFault = ({ status }: EdgeRecord): boolean => status === 'invalid' || status === 'missing';

export function setPeerFaults(packages: PackageRecord[], policy: PeerPolicy, lacksPeers = false): void {
  const byPath = new Map(packages.map((record) => [record.path, record]));
  const dependents = new Map<string | null, PackageRecord[]>();
  for (const record of packages) {
    for (const { type, resolved } of record.extraneous ? [] : record.deps)
      if (type !== 'peer') addTo(dependents, resolved, record);
  }

  function copyHeldBy(record: PackageRecord, name: string): PackageRecord | undefined {
    const edge = record.deps.find((item) => item.name === name && item.type !== 'peer');
    return edge ? byPath.get(edge.resolved ?? '') : record.name === name ? record : undefined;
  }

  /** Goes up from a package. `passesUp` says whether a dependent without a copy hands the question on. */
  function provisions(
    start: PackageRecord,
    name: string,
    passesUp: (dependent: PackageRecord) => boolean,
  ): Provision[] {
    const asking = new Set([start]);
    const found: Provision[] = [];
    for (const { path } of asking) {
      for (const dependent of dependents.get(path) ?? []) {
        const copy = copyHeldBy(dependent, name);
        if (!copy && passesUp(dependent)) asking.add(dependent);
        else found.push({ dependent, copy });
      }
    }
    return found;
  }

  /** What the root has counts for everybody, since the workspaces share it. */
  function copiesAbove(record: PackageRecord, name: string): PackageRecord[] {
    const above = provisions(record, name, () => true).map(({ copy }) => copy);
    return [...above, copyHeldBy(packages[0], name)].filter((copy) => copy !== undefined);
  }

  function faultsOf(record: PackageRecord, edge: EdgeRecord): PeerFault[] {
    const { name, range, optional, resolved } = edge;
    const fits = ({ version }: PackageRecord): boolean =>
      range === null ||
      version === null ||
      (policy.takesPrereleases ? acceptsPrerelease : accepts)(range, version) ||
      policy.excuses?.(record, name, version) === true;
    const fault = (found: string | null, dependent?: PackageRecord): PeerFault => ({
      name,
      found,
      dependent: dependent?.path ?? null,
    });
    const asNodeFinds = isPeerFault(edge) ? [fault(resolved)] : [];
    const isTypesOfPeer = (item: EdgeRecord): boolean => item.type === 'peer' && typesPackageOf(item.name) === name;
    // Whoever takes a peer also passes on its types.
    const fromDependents = (): PeerFault[] =>
      provisions(record, name, ({ deps }) => deps.some((item) => item.name === name || isTypesOfPeer(item))).flatMap(
        ({ dependent, copy }) => {
          if (copy) return fits(copy) ? [] : [fault(copy.path, dependent)];
          // A workspace falls back on the copy among its own devDependencies.
          return optional || copyHeldBy(record, name) || policy.provider !== 'dependent'
            ? []
            : [fault(null, dependent)];
        },
      );
    if (optional && !policy.checksOptional) return [];

    if (record.kind !== 'installed') {
      const kind = resolved === null ? 'absent' : copyHeldBy(record, name) ? 'wrong-dev' : 'wrong';
      const given = policy.own.includes('in-dependent') ? fromDependents() : [];
      // A manager that only checks what is above a package has nothing to check for the root.
      const isChecked = policy.own.includes(kind) && !(policy.provider && record.kind === 'root');
      const isGiven = kind === 'absent' && policy.provider === 'ancestor' && copiesAbove(record, name).length > 0;
      // Without the peers of other packages, a lockfile cannot show which one hoisting leaves within reach.
      return [...(isChecked && !isGiven && !(lacksPeers && kind === 'wrong') ? asNodeFinds : []), ...given];
    }
    // What a package bundles is its author's business, and a linked folder gets nothing from this install.
    if (record.bundled || edge.status === 'overridden') return [];
    if (policy.provider === 'dependent') return fromDependents();
    if (policy.provider === 'ancestor') {
      const above = copiesAbove(record, name);
      return above.some(fits) ? [] : [fault(above.at(0)?.path ?? null)];
    }
    const isOnlyHoisted =
      optional && asNodeFinds.length > 0 && !copiesAbove(record, name).some(({ path }) => path === resolved);
    return isOnlyHoisted ? [] : asNodeFinds;
  }

  for (const record of packages) {
    const faults = record.extraneous
      ? []
      : record.deps.flatMap((edge) => (edge.type === 'peer' ? faultsOf(record, edge) : []));
    if (faults.length > 0) record.peerFaults = faults;
    else if (record.peerFaults) delete record.peerFaults;
  }
}
