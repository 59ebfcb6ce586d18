// The `imports` of the root and the workspaces. Their source is there whether or not anything is installed.

import { existsSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { isOwn } from '../../../prepare/graph/walk.js';
import { plural } from '../../base/format.js';
import { unique } from '../../base/util.js';
import { relativePath } from '../../io/paths.js';
import { fromCatalog } from '../../managers/common/spec.js';
import type { Project } from '../../managers/types.js';
import type { Layer, PackageFacts } from '../../model/layers.js';
import type { Warning } from '../../model/types.js';
import type { OwnContext } from '../topics.js';
import { aliasFinder } from './aliases.js';
import { MARKUP_FILE } from './embedded.js';
import { scanAll } from './job.js';
import { SOURCE_FILE } from './parse.js';
import { providedTest } from './provided.js';
import { resolverIn } from './resolver.js';
import type { Sighting } from './scan.js';
import { ownFiles } from './sources.js';
import { allowedNames, summarize } from './summarize.js';

const OTHER_LANGUAGE = /\.(mdx|svx|marko|riot|coffee|civet|imba|g[jt]s)$/;
/** Code in these is input for a test or a generator. It is often broken on purpose, and its imports are made up. */
const SAMPLE_FOLDER = /(^|\/)(_*(test|[\w-]+-)?fixtures?_*|testdata|tests?\/\w*cases)\//i;

function isSource(file: string): boolean {
  return SOURCE_FILE.test(file) || MARKUP_FILE.test(file);
}

function skippedWarning(files: string[], reason: string): Warning[] {
  if (files.length === 0) return [];
  const start = files.length === 1 ? 'is' : `and ${plural(files.length - 1, 'more file')} are`;
  return [{ path: files[0], message: `${start} not read for imports (${reason})` }];
}

/** `catalog:`, or `catalog:name` where just one named catalog has the package. */
function catalogSpec(project: Project, name: string): string | undefined {
  const has = (spec: string): boolean => fromCatalog(project, name, spec) !== null;
  if (has('catalog:')) return 'catalog:';
  const named = unique(project.catalogs.map((catalog) => catalog.name));
  const specs = named.map((catalog) => `catalog:${catalog}`).filter(has);
  return specs.length === 1 ? specs[0] : undefined;
}

/** A test may keep a node_modules folder of its own beside it, with packages that are written for it. */
function hasOwnCopy(folder: string, { file, name }: Sighting): boolean {
  for (let at = dirname(file); at !== '.'; at = dirname(at)) {
    if (['', '.js'].some((ending) => existsSync(join(folder, at, 'node_modules', name + ending)))) return true;
  }
  return false;
}

/** Some loaders look for a bare name beside the file that imports it. With a capital, it is hardly a package. */
function namesSibling(files: string[], { file, name, specifier }: Sighting): boolean {
  if (name !== specifier || name === name.toLowerCase()) return false;
  const stem = posix.join(posix.dirname(file), specifier);
  return files.some((other) => other !== file && other.startsWith(stem) && other.replace(SOURCE_FILE, '') === stem);
}

export async function collectOwnImports({ model, project, tree, progress }: OwnContext): Promise<Layer> {
  const owners = model.packages.filter(isOwn).map((record) => {
    const folder = join(project.root, record.path);
    // A Deno workspace has no package.json to tell it apart.
    const inner = project.workspaces
      .filter(({ path }) => record.path === '.' || path.startsWith(`${record.path}/`))
      .map(({ path }) => `${posix.relative(record.path, path)}/`);
    const all = ownFiles(folder, project.root).filter((file) => !inner.some((path) => file.startsWith(path)));
    const samples = all.filter((file) => SAMPLE_FOLDER.test(file) && isSource(file));
    return { record, folder, samples, files: all.filter((file) => !SAMPLE_FOLDER.test(file)) };
  });
  const scans = await scanAll(
    { folders: new Map(owners.map(({ record, folder }) => [record.path, folder])), archives: new Map() },
    owners.map(({ record, files }) => ({
      path: record.path,
      manifest: record.packageJson,
      declared: allowedNames(record),
      sources: files.filter(isSource),
    })),
    progress,
  );

  const pathsOf = (pick: (owner: (typeof owners)[number]) => string[]): string[] =>
    owners.flatMap((owner) => pick(owner).map((file) => posix.join(owner.record.path, file)));
  const unknown = pathsOf(({ files }) => files.filter((file) => OTHER_LANGUAGE.test(file)));
  const warnings = [
    ...scans.flatMap((scan) => scan.warnings),
    ...skippedWarning(unknown, `no parser for ${unique(unknown.map((file) => posix.extname(file))).join(', ')}`),
    ...skippedWarning(
      pathsOf(({ samples }) => samples),
      'fixtures are left out',
    ),
  ];
  const isAlias = aliasFinder(project.root, owners, (file, message) =>
    warnings.push({ path: relativePath(project.root, file), message }),
  );
  const inTree = new Set(model.packages.flatMap(({ name, deps }) => [name ?? '', ...deps.map((edge) => edge.name)]));
  const isProvided = providedTest(
    scans.flatMap(({ modules }) => modules),
    inTree,
  );
  const resolve = resolverIn(model, tree);
  const sightingsAt = new Map(scans.map(({ path, sightings }) => [path, sightings]));

  const found = new Map<string, PackageFacts>();
  for (const { record, folder, files } of owners) {
    const allowed = new Set(allowedNames(record));
    const isReal = (item: Sighting): boolean =>
      allowed.has(item.name) ||
      !(
        isAlias(join(folder, item.file), item.specifier) ||
        isProvided(item.name, item.specifier) ||
        (!inTree.has(item.name) && namesSibling(files, item)) ||
        hasOwnCopy(folder, item)
      );
    const real = sightingsAt.get(record.path)?.filter(isReal) ?? [];
    const imports = summarize(record, real, (name) => resolve(record, name)).map((item) => {
      const catalog = item.declared ? undefined : catalogSpec(project, item.name);
      return catalog ? { ...item, catalog } : item;
    });
    found.set(record.path, { imports });
  }
  return { packages: model.packages.map(({ path }) => found.get(path)), warnings };
}
