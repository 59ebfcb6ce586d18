// npm's `overrides`, Yarn's `resolutions` and pnpm's `overrides`, read into one kind of rule.

import { isObject, objectOf, own, unique } from '../../base/util.js';
import { splitSpec } from '../../base/versions.js';
import type { Manifest, Place } from '../../model/types.js';

export interface Selector {
  name: string;
  range: string | null;
}

export interface OverrideRule {
  /** The selector as written, the field it stands in, and the value as written. */
  key: string;
  field: string;
  value: string;
  at: Place;
  /** Whether the project's manager reads that field. */
  honoured: boolean;
  /** Whose dependencies the manager is sure to change, so that an install that ignores the rule is out of date. */
  binds: 'everybody' | 'installed' | 'nobody';
  /** The packages that must stand above the target, outermost first. */
  parents: Selector[];
  /** Whether the last parent must be the direct dependent, or any package further up. */
  direct: boolean;
  /** A name may hold `*`. */
  target: Selector;
  /** It applies only to dependencies of this type. */
  type?: string;
  /** It applies only where the declared range allows its version. */
  converges?: boolean;
  spec: string;
}

export type Parsed = Pick<OverrideRule, 'key' | 'type' | 'converges' | 'parents' | 'direct' | 'target' | 'spec'> & {
  /** From the field down to the value. */
  keys: string[];
};

export function selector(text: string): Selector {
  const { name, range } = splitSpec(text.trim());
  return { name, range: range?.replace(/^npm:/, '') || null };
}

/** A `>` can also be a part of a range. */
export const PARENT_MARK = /(?<=[^\s|@])>(?!=)/;

function npmRules(overrides: unknown, keys: string[] = []): Parsed[] {
  return Object.entries(objectOf(overrides)).flatMap(([key, value]): Parsed[] => {
    const path = key === '.' ? keys : [...keys, key];
    if (isObject(value)) return npmRules(value, path);
    // Bun also takes `parent>child` in a key here.
    const parents = path.flatMap((step) => step.split(PARENT_MARK)).map(selector);
    const target = parents.pop();
    return target && typeof value === 'string'
      ? [{ key: path.join(' > '), keys: [...keys, key], parents, direct: false, target, spec: value }]
      : [];
  });
}

/** `a/b`, `a@1/@scope/b`, `**` between names; and pnpm's `a@1>b`. */
export function flatRules(overrides: unknown): Parsed[] {
  return Object.entries(objectOf(overrides)).flatMap(([key, spec]): Parsed[] => {
    const steps = key.split(PARENT_MARK).flatMap((part) => part.match(/(?:@[^/]+\/)?[^/]+/g) ?? []);
    const parents = steps.filter((step) => step !== '**').map(selector);
    const target = parents.pop();
    const direct = steps.at(-2) !== '**';
    return target && typeof spec === 'string' ? [{ key, keys: [key], parents, direct, target, spec }] : [];
  });
}

/** `$name` stands for the root's own value for that dependency. */
function dereference(spec: string, manifest: Manifest): string {
  if (!spec.startsWith('$')) return spec;
  const sections = ['devDependencies', 'optionalDependencies', 'dependencies', 'peerDependencies'];
  const values = sections.map((section) => own(objectOf(manifest[section]), spec.slice(1)));
  return values.find((value) => typeof value === 'string') ?? spec;
}

const IN_MANIFEST = {
  'pnpm.overrides': (manifest: Manifest): Parsed[] => flatRules(objectOf(manifest.pnpm).overrides),
  overrides: (manifest: Manifest): Parsed[] => npmRules(manifest.overrides),
  resolutions: (manifest: Manifest): Parsed[] => flatRules(manifest.resolutions),
};

export type ManifestField = keyof typeof IN_MANIFEST;

export const MANIFEST_OVERRIDE_FIELDS = Object.keys(IN_MANIFEST) as ManifestField[];

/**
 * `read` has the places that the manager reads. The other fields of package.json are listed too, so that we can say
 * that they have no effect. The most specific rule comes first, since it is the one that wins.
 */
export function overridesOf(
  root: Manifest | null,
  read: (ManifestField | { field: string; at: Place; rules: Parsed[]; ignored?: boolean })[],
): OverrideRule[] {
  const manifest = root ?? {};
  const weight = ({ parents, target, honoured }: OverrideRule): number =>
    (honoured ? 1000 : 0) + parents.length * 2 + (target.range === null ? 0 : 1);
  return unique([...read, ...MANIFEST_OVERRIDE_FIELDS])
    .flatMap((place) => {
      const { field, at, rules } =
        typeof place === 'string'
          ? { field: place, at: { file: 'package.json', keys: place.split('.') }, rules: IN_MANIFEST[place](manifest) }
          : place;
      return rules.map(
        ({ keys, ...rule }): OverrideRule => ({
          ...rule,
          field,
          at: { file: at.file, keys: [...at.keys, ...keys] },
          value: rule.spec,
          spec: dereference(rule.spec, manifest),
          honoured: read.includes(place) && !(typeof place === 'object' && place.ignored),
          binds: 'everybody',
        }),
      );
    })
    .sort((a, b) => weight(b) - weight(a));
}
