// The data in .pnp.cjs, read as text. The file is never run.
import { DepqueryError } from '../../base/errors.js';
import { isObject, stringsOf } from '../../base/util.js';
import type { ProjectFiles } from '../../io/files.js';
import { parseJsonObject } from '../../io/json.js';

export interface PnpPackage {
  name: string;
  location: string;
  /** Each dependency's locator; null for a peer that nobody provides. */
  dependencies: Map<string, string | null>;
}

export interface PnpData {
  /** By locator, which is `name@reference`. */
  packages: Map<string, PnpPackage>;
  /** What an installed package gets for a name it was not given. */
  fallback: Map<string, string | null>;
}

/** Yarn's runtime lets every package use what these two have, for the sake of their plugins. */
const FALLBACK_PACKAGES = ['react-scripts', 'gatsby'];
const STRING_START = /RAW_RUNTIME_STATE\s*=\s*'|hydrateRuntimeState\(JSON\.parse\('/;
const OBJECT = /hydrateRuntimeState\((\{\s*"__info".*?\}),\s*\{\s*basePath/s;

function embeddedJson(script: string): string | undefined {
  const opening = STRING_START.exec(script);
  if (!opening) return OBJECT.exec(script)?.[1];
  const start = opening.index + opening[0].length;
  // The first quote that has no odd run of backslashes before it.
  let end = script.indexOf("'", start);
  const isEscaped = (at: number): boolean => script[at - 1] === '\\' && !isEscaped(at - 1);
  while (end !== -1 && isEscaped(end)) end = script.indexOf("'", end + 1);
  return script.slice(start, end).replace(/\\(?:\r?\n|(.))/g, '$1');
}

function pairsOf(value: unknown): [unknown, unknown][] {
  return Array.isArray(value) ? value.filter((item) => Array.isArray(item)).map(([key, item]) => [key, item]) : [];
}

function locatorsOf(dependencies: unknown): Map<string, string | null> {
  const locator = (name: unknown, target: unknown): string | null =>
    target === null ? null : Array.isArray(target) ? stringsOf(target).join('@') : `${name}@${target}`;
  return new Map(pairsOf(dependencies).map(([name, target]) => [String(name), locator(name, target)]));
}

export function readPnpData(files: ProjectFiles): PnpData {
  const scriptFile = files.has('.pnp.cjs') || !files.has('.pnp.js') ? '.pnp.cjs' : '.pnp.js';
  const embedded = embeddedJson(files.read(scriptFile, 'lockfile') ?? '');
  const file = embedded === undefined && files.has('.pnp.data.json') ? '.pnp.data.json' : scriptFile;
  const json = file === scriptFile ? embedded : files.read(file, 'lockfile');
  const unreadable = new DepqueryError(
    `${files.label(file)}: holds no Plug'n'Play data that depquery can read. Run yarn install with Yarn 2 or later, or pass --lockfile.`,
  );
  if (!json) throw unreadable;
  const state = parseJsonObject(json, file === scriptFile ? `${files.label(file)} (its data)` : files.label(file));

  const packages = new Map<string, PnpPackage>();
  let topLevel = new Map<string, string | null>();
  for (const [name, references] of pairsOf(state.packageRegistryData)) {
    for (const [reference, info] of pairsOf(references)) {
      if (!isObject(info) || typeof info.packageLocation !== 'string') throw unreadable;
      const dependencies = locatorsOf(info.packageDependencies);
      if (name === null) topLevel = dependencies;
      else packages.set(`${name}@${reference}`, { name: String(name), location: info.packageLocation, dependencies });
    }
  }
  if (packages.size === 0) throw unreadable;
  const fallback = new Map<string, string | null>();
  const toolkits = [...packages.values()]
    .filter(({ name }) => FALLBACK_PACKAGES.includes(name))
    .map(({ dependencies }) => dependencies);
  for (const table of state.enableTopLevelFallback ? [topLevel, ...toolkits, locatorsOf(state.fallbackPool)] : []) {
    for (const [name, locator] of table) fallback.set(name, fallback.get(name) ?? locator);
  }
  return { packages, fallback };
}
