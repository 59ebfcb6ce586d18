import { DepqueryError } from '../../prepare/errors.js';
import { isObject } from '../../prepare/util.js';
import { FORMAT, type Model } from './types.js';

type Check = (value: unknown) => boolean;
type Shape = Record<string, Check>;

const text: Check = (value) => typeof value === 'string';
const flag: Check = (value) => typeof value === 'boolean';
const count: Check = (value) => typeof value === 'number';
const orNull =
  (check: Check): Check =>
  (value) =>
    value === null || check(value);
const ifPresent =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const oneOf =
  (...allowed: unknown[]): Check =>
  (value) =>
    allowed.includes(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const mapOf =
  (check: Check): Check =>
  (value) =>
    isObject(value) && Object.values(value).every(check);
const shaped =
  (shape: Shape): Check =>
  (value) =>
    wrongField(value, shape) === undefined;

function wrongField(value: unknown, shape: Shape): string | undefined {
  for (const field in shape) if (!isObject(value) || !shape[field](value[field])) return field;
  return undefined;
}

const EDGE: Shape = {
  type: oneOf('prod', 'dev', 'peer', 'optional'),
  name: text,
  version: orNull(text),
  range: orNull(text),
  optional: flag,
  resolved: orNull(text),
  status: oneOf('ok', 'overridden', 'invalid', 'missing', 'skipped'),
  aliasOf: orNull(text),
  override: orNull(text),
};

const PACKAGE: Shape = {
  path: text,
  name: orNull(text),
  version: orNull(text),
  kind: oneOf('root', 'workspace', 'installed'),
  dev: flag,
  optional: flag,
  bundled: flag,
  extraneous: flag,
  depth: orNull(count),
  license: orNull(text),
  engines: mapOf(text),
  installScripts: orNull(listOf(text)),
  size: orNull(shaped({ self: count, files: count, total: count, exclusive: count })),
  sizeByType: orNull(mapOf(count)),
  sharedFiles: orNull(text),
  registry: ifPresent(orNull(isObject)),
  imports: ifPresent(orNull(listOf(isObject))),
  deps: listOf(shaped(EDGE)),
  packageJson: isObject,
};

const MODEL: Shape = {
  meta: shaped({
    source: oneOf('disk', 'lockfile'),
    scope: shaped({ prod: flag, workspace: orNull(text) }),
    collected: mapOf(flag),
  }),
  manifest: orNull(isObject),
  packages: (value) => Array.isArray(value) && value.length > 0,
  overrides: listOf(shaped({ key: text, value: text, field: text, matches: count })),
  warnings: listOf(shaped({ path: text, message: text })),
  registryData: ifPresent(
    shaped({
      request: isObject,
      time: text,
      lookups: listOf(
        shaped({ name: text, latest: orNull(text), wanted: listOf(isObject), releases: listOf(isObject) }),
      ),
    }),
  ),
  readmes: ifPresent(listOf(shaped({ file: text, text, paths: listOf(text) }))),
};

function findDamage(value: Record<string, unknown>): string | undefined {
  const field = wrongField(value, MODEL);
  if (field) return `"${field}" is missing or has the wrong shape`;
  const { packages, meta } = value as unknown as Model;
  for (const [index, record] of packages.entries()) {
    const wrong = wrongField(record, PACKAGE) ?? (meta.collected.sizes && record.size === null ? 'size' : undefined);
    if (wrong) return `"packages[${index}].${wrong}" is missing or has the wrong shape`;
  }
  if (packages[0].kind === 'installed') return 'the first package is not the root';
  const paths = new Set(packages.map(({ path }) => path));
  if (paths.size < packages.length) return 'two packages have the same path';
  for (const { deps } of packages) {
    const dangling = deps.find(({ resolved }) => resolved !== null && !paths.has(resolved));
    if (dangling) return `an edge leads to "${dangling.resolved}", which is not among the packages`;
  }
  return undefined;
}

export function validateModel(value: unknown, label: string): Model {
  if (!isObject(value) || !Number.isInteger(value.format) || (value.format as number) < 1) {
    throw new DepqueryError(`${label}: is not a depquery model. Make one with "depquery collect -o model.json".`);
  }
  if ((value.format as number) > FORMAT) {
    throw new DepqueryError(
      `${label}: has format ${value.format}, and this depquery reads up to format ${FORMAT}. Upgrade depquery to open it.`,
    );
  }
  const damage = findDamage(value);
  if (damage) throw new DepqueryError(`${label}: is a damaged depquery model: ${damage}.`);
  return value as unknown as Model;
}
