// npm's `overrides`, Yarn's `resolutions` and pnpm's `overrides`, read into one kind of rule.
import { isObject, objectOf, own } from '../../../prepare/util.js';
import { splitSpec } from '../../../prepare/versions.js';
import type { Manifest, OverrideRecord, PackageManager } from '../../model/types.js';
import type { Project } from '../project/load.js';

export interface Selector {
  name: string;
  range: string | null;
}

export interface OverrideRule {
  record: OverrideRecord;
  /** The packages that must stand above the target, outermost first. */
  parents: Selector[];
  /** Whether the last parent must be the direct dependent, or any package further up. */
  direct: boolean;
  target: Selector;
  spec: string;
}

type Parsed = Omit<OverrideRule, 'record'> & { key: string };

function selector(text: string): Selector {
  const { name, range } = splitSpec(text.trim());
  return { name, range: range?.replace(/^npm:/, '') || null };
}

function npmRules(overrides: unknown, keys: string[] = []): Parsed[] {
  return Object.entries(objectOf(overrides)).flatMap(([key, value]): Parsed[] => {
    const path = key === '.' ? keys : [...keys, key];
    if (isObject(value)) return npmRules(value, path);
    const parents = path.map(selector);
    const target = parents.pop();
    return target && typeof value === 'string'
      ? [{ key: path.join(' > '), parents, direct: false, target, spec: value }]
      : [];
  });
}

/** `a/b`, `a@1/@scope/b`, `**` between names; and pnpm's `a@1>b`, where a `>` can also be part of a range. */
function flatRules(overrides: unknown, classicYarn: boolean): Parsed[] {
  return Object.entries(objectOf(overrides)).flatMap(([key, spec]): Parsed[] => {
    const steps = key.split(/(?<=[^\s|@])>(?!=)/).flatMap((part) => part.match(/(?:@[^/]+\/)?[^/]+/g) ?? []);
    const parents = steps.filter((step) => step !== '**').map(selector);
    const target = parents.pop();
    const direct = steps.at(-2) !== '**' && !classicYarn;
    return target && typeof spec === 'string' ? [{ key, parents, direct, target, spec }] : [];
  });
}

/** `$name` stands for the root's own value for that dependency. */
function dereference(spec: string, manifest: Manifest): string {
  if (!spec.startsWith('$')) return spec;
  const sections = ['devDependencies', 'optionalDependencies', 'dependencies', 'peerDependencies'];
  const values = sections.map((section) => own(objectOf(manifest[section]), spec.slice(1)));
  return values.find((value) => typeof value === 'string') ?? spec;
}

/** The most specific rule first, since it is the one that wins. */
export function overrideRules(project: Project): OverrideRule[] {
  const manifest = project.manifest ?? {};
  const { packageManager, yarnEdition } = project.manager;
  const fields: [field: string, readers: PackageManager[], rules: Parsed[]][] = [
    ['pnpm-workspace.yaml overrides', ['pnpm'], flatRules(project.pnpmSettings.overrides, false)],
    ['pnpm.overrides', ['pnpm'], flatRules(objectOf(manifest.pnpm).overrides, false)],
    ['overrides', ['npm', 'bun'], npmRules(manifest.overrides)],
    ['resolutions', ['yarn', 'pnpm', 'bun'], flatRules(manifest.resolutions, yarnEdition === 'classic')],
  ];
  const weight = ({ parents, target, record }: OverrideRule): number =>
    (record.honoured ? 1000 : 0) + parents.length * 2 + (target.range === null ? 0 : 1);
  return fields
    .flatMap(([field, readers, rules]) =>
      rules.map(({ key, ...rule }): OverrideRule => {
        const honoured = packageManager === null || readers.includes(packageManager);
        const record = { key, value: rule.spec, field, honoured, matches: 0 };
        return { ...rule, spec: dereference(rule.spec, manifest), record };
      }),
    )
    .sort((a, b) => weight(b) - weight(a));
}
