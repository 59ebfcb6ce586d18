// Which override rule selects which edge.

import { nameMatcher } from '../../base/glob.js';
import { memoize } from '../../base/util.js';
import { accepts, parseRange } from '../../base/versions.js';
import type { OverrideRule, Selector } from '../../managers/common/override-rules.js';
import type { Declared, Instance } from '../../managers/tree.js';
import { nameOf, versionOf } from '../../model/manifest/identity.js';
import type { Link } from './resolve.js';

export type RuleFinder = (from: Instance, declared: Declared, range: string | null) => OverrideRule[] | undefined;

function selects({ name, range }: Selector, { manifest }: Instance): boolean {
  return nameMatcher(name)(nameOf(manifest)) && (range === null || accepts(range, versionOf(manifest)));
}

function overlaps(selected: string | null, declared: string | null): boolean {
  if (selected === null || declared === null) return true;
  const left = parseRange(selected);
  const right = parseRange(declared);
  return left !== null && right !== null && left.intersects(right);
}

/** `onMatch` hears of each edge that a rule selects. */
export function ruleFinder(
  rules: OverrideRule[],
  links: Map<Instance, Link[]>,
  onMatch: (rule: OverrideRule) => void,
): RuleFinder {
  const targets = rules.map((rule) => ({ rule, matches: nameMatcher(rule.target.name) }));
  const rulesFor = memoize((name: string) => targets.flatMap(({ rule, matches }) => (matches(name) ? [rule] : [])));

  const withAllBelow = (instances: Instance[]): Instance[] => {
    const found = new Set(instances);
    for (const instance of found) for (const { to } of links.get(instance) ?? []) if (to) found.add(to);
    return [...found];
  };
  const dependentsOf = memoize((rule: OverrideRule): Set<Instance> => {
    let within = [...links.keys()];
    for (const parent of rule.parents) {
      within = within.filter((instance) => selects(parent, instance));
      if (!rule.direct || parent !== rule.parents.at(-1)) within = withAllBelow(within);
    }
    return new Set(within);
  });

  return (from, { name, type }, range) => {
    if (rules.length === 0 || rulesFor(name).length === 0) return undefined;
    const found = rulesFor(name).filter(
      (rule) =>
        (rule.type ?? type) === type &&
        (!rule.converges || (range !== null && accepts(range, rule.spec))) &&
        overlaps(rule.target.range, range) &&
        (rule.parents.length === 0 || dependentsOf(rule).has(from)),
    );
    found.forEach(onMatch);
    return found;
  };
}
