// What to add to which file, so that an import is declared.

import { typesPackageOf } from '../../src/base/versions.js';
import type { ImportRecord } from '../../src/model/types.js';
import { manifestOf } from '../fixes/fix.js';
import { adviceOf } from '../graph/internals.js';
import type { Package } from '../graph/types.js';
import { isOwn, reach } from '../graph/walk.js';

type Section = 'dependencies' | 'devDependencies' | 'peerDependencies';

export interface ImportRemedy {
  /** The key to add: the imported name, or its `@types` package. */
  name: string;
  /** Every key to add. There are several only for a `lazy` finding. */
  names: string[];
  section: Section;
  /** An optional peer. */
  optional: boolean;
  /** Null if none is known, and `*` might fetch a stranger's package. */
  range: string | null;
  /** Whether it can be applied without a look at the source. */
  safe: boolean;
  /** The file to change, and what to add to it. */
  file: string;
  snippet: string;
}

type Choice = Omit<ImportRemedy, 'name' | 'file' | 'snippet'>;

const PATH_SPEC = /^((file|link|portal|patch):|[./~])/;

function remedyOf(pkg: Package, choice: Choice): ImportRemedy {
  const { names, section, range, optional } = choice;
  const entries = (value: string): string => names.map((name) => `${JSON.stringify(name)}: ${value}`).join(', ');
  const meta = optional ? `, "peerDependenciesMeta": { ${entries('{ "optional": true }')} }` : '';
  const lines = `"${section}": { ${entries(JSON.stringify(range ?? '<range>'))} }${meta}`;
  const remedy = { name: names[0], ...choice };
  if (isOwn(pkg)) return { ...remedy, file: manifestOf(pkg).file, snippet: lines };
  // Under a manager without extensions, this is for the move to pnpm.
  const { file, keys } = adviceOf(pkg).extensions ?? { file: 'pnpm-workspace.yaml', keys: ['packageExtensions'] };
  const quote = (key: string): string => (file.endsWith('.json') ? JSON.stringify(key) : key);
  const entry = `${JSON.stringify(`${pkg.name}@${pkg.version ?? '*'}`)}: { ${lines} }`;
  return { ...remedy, file, snippet: keys.reduceRight((inner, key) => `${quote(key)}: { ${inner} }`, entry) };
}

/** A spec that leads to this very package. */
function rangeTo(target: Package, name: string, importer: Package): string | null {
  const caret = target.version && `^${target.version}`;
  if (isOwn(target)) {
    // Only a workspace is linked by its range. For anything else, a manager would ask the registry.
    if (!isOwn(importer) || target.kind === 'root') return null;
    return adviceOf(importer).workspaceRange ?? caret;
  }
  const edges = target.dependents.filter(({ version }) => version !== null);
  if (edges.length > 0 && edges.every(({ range, version }) => range === null && /[:/]/.test(version as string))) {
    // It comes from git, a URL or a folder. A path means something else in another manifest.
    const spec = edges.find(({ from }) => isOwn(from))?.version;
    return spec && !PATH_SPEC.test(spec) ? spec : null;
  }
  return caret && target.name !== name ? `npm:${target.name}@${caret}` : caret;
}

/** `target` is what the import gets, or else a copy from elsewhere in the tree. `asked` is a range from another of the project's manifests. */
export function remedyFor(
  pkg: Package,
  item: ImportRecord,
  target: Package | null,
  asked: string | null,
): ImportRemedy {
  // What others share as a peer must stay one copy, unless this is the application that provides it.
  const isLibrary = !isOwn(pkg) || pkg.dependents.length > 0 || pkg.deps.some(({ type }) => type === 'peer');
  const isShared =
    isLibrary && (target?.dependents.some(({ type, optional }) => type === 'peer' && !optional) ?? false);
  const forDevelopment = isOwn(pkg) && (item.devOnly || item.typeOnly);
  const optional = !forDevelopment && item.inTry === true;
  const section: Section = forDevelopment
    ? 'devDependencies'
    : optional || isShared
      ? 'peerDependencies'
      : 'dependencies';

  const name = target?.name === typesPackageOf(item.name) ? target.name : item.name;
  const known =
    target && isOwn(target)
      ? rangeTo(target, name, pkg)
      : (item.catalog ?? (target ? rangeTo(target, name, pkg) : asked));
  // An optional peer installs nothing, so any version will do.
  const anyVersion = optional && !(target && isOwn(target));
  const range = anyVersion ? '*' : (known ?? (target || name.startsWith('@') ? null : '*'));
  // Task runners refuse workspaces that depend on each other.
  const makesCycle = target !== null && isOwn(target) && reach([target], ({ to }) => isOwn(to as Package)).has(pkg);
  const safe = !makesCycle && (known !== null || (anyVersion && !isOwn(pkg)));
  return remedyOf(pkg, { names: [name], section, optional, range, safe });
}

export function optionalPeersFor(pkg: Package, names: string[]): ImportRemedy {
  return remedyOf(pkg, { names, section: 'peerDependencies', optional: true, range: '*', safe: true });
}
