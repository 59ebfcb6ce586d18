import type { OverrideRule } from '../../managers/common/override-rules.js';
import type { Meta, PackageRecord } from '../../model/types.js';

const PLAIN_NAME = /^(@[\w.~-]+\/)?[\w.~-]+$/;

/**
 * Whether an override surely selects nothing. Each manager compares ranges in its own way, so only a name that is
 * nowhere in the graph is sure. A lockfile keeps no trace of what an override removes.
 */
export function idleTest(packages: PackageRecord[], source: Meta['source']): (rule: OverrideRule) => boolean {
  let names: Set<string | null> | undefined;
  return ({ parents, target, spec }) => {
    // Yarn 1 locks the target of every resolution, even if nothing asks for it.
    names ??= new Set(
      packages.flatMap(({ name, deps, intended }) => [intended ? null : name, ...deps.map((edge) => edge.name)]),
    );
    const selectors = [...parents, target];
    if (!selectors.every(({ name }) => PLAIN_NAME.test(name)) || (spec === '-' && source === 'lockfile')) return false;
    return selectors.some(({ name }) => !names?.has(name));
  };
}
