// The syntax of pnpm's overrides and peer rules.

import { nameMatcher } from '../../base/glob.js';
import { isObject, objectOf, stringsOf } from '../../base/util.js';
import { accepts, acceptsPrerelease } from '../../base/versions.js';
import type { Parsed, Selector } from '../common/override-rules.js';
import { flatRules } from '../common/override-rules.js';
import type { PeerPolicy } from '../types.js';

/** `[parent[@range]>]name[@range][:type]`. `name@` converges, and a name may hold `*`. */
export function pnpmRules(overrides: unknown): Parsed[] {
  // pnpm 12 can group the rules with its options for them. A rule's own value is never an object.
  const { rules } = objectOf(overrides);
  const above = isObject(rules) ? ['rules'] : [];
  return Object.entries(isObject(rules) ? rules : objectOf(overrides)).flatMap(([key, spec]) => {
    const [, selectors, type] = /^(.*?)(?::(prod|dev|optional|peer))?$/s.exec(key) ?? [];
    return flatRules({ [selectors]: spec }).map((rule) => ({
      ...rule,
      key,
      keys: [...above, key],
      type,
      converges: /.@$/.test(selectors),
    }));
  });
}

function anyOf(patterns: unknown): (name: string) => boolean {
  const all = stringsOf(patterns).map((item) => ({
    not: item[0] === '!',
    matches: nameMatcher(item.replace(/^!/, '')),
  }));
  return (name) => all.findLast(({ matches }) => matches(name))?.not === false;
}

export function pnpmPeers(rules: unknown, version: number): PeerPolicy {
  const { ignoreMissing, allowAny, allowedVersions } = objectOf(rules);
  const [mayBeAbsent, mayBeAny] = [ignoreMissing, allowAny].map(anyOf);
  const allowed = flatRules(allowedVersions);
  return {
    checksOptional: true,
    takesPrereleases: true,
    overridable: version >= 10,
    own: version >= 12 ? ['in-dependent'] : [],
    excuses(from, name, found) {
      if (found === null) return mayBeAbsent(name);
      const isFor = ({ name: parent, range }: Selector): boolean =>
        parent === from.name && accepts(range ?? '*', from.version);
      return (
        mayBeAny(name) ||
        allowed.some(
          ({ target, parents, spec }) => target.name === name && parents.every(isFor) && acceptsPrerelease(spec, found),
        )
      );
    },
  };
}
