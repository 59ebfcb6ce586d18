// Each parser we wrote gets damaged copies of real files. The outcome is an answer or a named error.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileQuery } from '../../prepare/query/run.js';
import { DepqueryError } from '../../src/base/errors.js';
import { buildModel } from '../../src/collect/build.js';
import { exactImports } from '../../src/collect/imports/parse.js';
import { readLockfile } from '../../src/collect/lockfile/read.js';
import { readPnp } from '../../src/collect/pnp/reader.js';
import { listZip, readZipEntry } from '../../src/collect/pnp/zip.js';
import { loadProject } from '../../src/collect/project/load.js';
import { readProject } from '../../src/collect/source.js';
import { collect, prepare, query } from '../../src/index.js';
import { diskFiles } from '../../src/io/files.js';
import { settingsFaults } from '../../src/model/settings-faults.js';
import { reduce } from '../../src/registry/packument.js';
import { modelOf, openSession } from '../../src/session/session.js';
import { folder, installed, tree, writeFiles } from '../support/index.js';

async function answersOrExplains(work) {
  try {
    await work();
  } catch (error) {
    expect(error, error.stack).toBeInstanceOf(DepqueryError);
    expect(error.message).not.toMatch(/^The query failed: (Cannot read|.* is not (a function|iterable))/);
  }
}

/** Cuts a piece out of the text, or puts something else in its place. */
function damagedText(text) {
  const filler = fc.constantFrom('', '\n', ':', '"', '{', ']', 'null', ' ', '@', '/', '\0', '__proto__', '- ', '*x');
  const edit = fc.tuple(fc.nat(text.length), fc.oneof(fc.nat(30), fc.nat(text.length)), filler);
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce((result, [at, length, by]) => result.slice(0, at) + by + result.slice(at + length), text),
    );
}

/** Stays valid JSON, but has any value at all in one place. */
function damagedValue(value) {
  const paths = [];
  (function visit(item, path) {
    if (path.length > 0) paths.push(path);
    if (typeof item === 'object' && item !== null)
      for (const key of Object.keys(item)) visit(item[key], [...path, key]);
  })(value, []);
  return fc.tuple(fc.constantFrom(...paths), fc.jsonValue({ maxDepth: 2 })).map(([path, replacement]) => {
    const copy = structuredClone(value);
    path.slice(0, -1).reduce((item, key) => item[key], copy)[path.at(-1)] = replacement;
    return copy;
  });
}

const ANALYSES = '[overview(), duplicates, problems, declared(), find().why(), known("licenses") and licenses]';

test.each([
  ['npm', 'package-lock.json'],
  ['pnpm', 'pnpm-lock.yaml'],
  ['yarn1', 'yarn.lock'],
  ['yarn4', 'yarn.lock'],
  ['bun', 'bun.lock'],
  ['pnp-local', '.pnp.data.json'],
])('%s: %s', async (layout, file) => {
  const root = installed(layout);
  const real = diskFiles(root);
  const project = await loadProject(root, real);
  const text = real.read(file, 'lockfile');
  const inputs = file.endsWith('.json')
    ? fc.oneof(
        damagedText(text),
        damagedValue(JSON.parse(text)).map((value) => JSON.stringify(value)),
      )
    : damagedText(text);
  await fc.assert(
    fc.asyncProperty(inputs, (damaged) =>
      answersOrExplains(async () => {
        const changed = {
          ...project,
          files: { ...real, read: (name, kind) => (name === file ? damaged : real.read(name, kind)) },
        };
        const read = file.startsWith('.pnp')
          ? { project: changed, tree: readPnp(changed) }
          : await readLockfile(changed);
        query(await buildModel(read.project, read.tree), ANALYSES);
      }),
    ),
  );
});

test('a manifest with any value in any field, as the root and as an installed package', async () => {
  const manifest = {
    ...JSON.parse(readFileSync(join(installed('npm'), 'package.json'), 'utf8')),
    ...{
      version: '1.0.0',
      license: 'MIT',
      licenses: [{ type: 'MIT' }],
      main: 'a.js',
      exports: { '.': { import: './a.js' } },
      bin: { a: 'a.js' },
      scripts: { install: 'x' },
    },
    ...{
      peerDependencies: { hidden: '1' },
      peerDependenciesMeta: { hidden: { optional: true } },
      bundleDependencies: ['hidden'],
      resolutions: { 'a/b': '1' },
      pnpm: { overrides: { 'a>b': '1' } },
    },
  };
  const cwd = folder({ 'node_modules/hidden/a.js': 'require("x")' });
  await fc.assert(
    fc.asyncProperty(damagedValue(manifest), async (damaged) => {
      writeFiles(cwd, { '.': damaged, 'node_modules/hidden': damaged });
      const model = await collect({ cwd, imports: true });
      expect(query(model, `${ANALYSES}.size()`)).toBe(6);
    }),
  );
});

test('a saved model', async () => {
  const model = await collect({ cwd: installed('npm') });
  await fc.assert(
    fc.asyncProperty(damagedValue(model), (damaged) =>
      answersOrExplains(() => query(prepare(damaged, { prod: true }), ANALYSES)),
    ),
  );
});

test('a zip archive', async () => {
  const cache = join(installed('pnp-local'), '.yarn', 'cache');
  const bytes = readFileSync(
    join(
      cache,
      readdirSync(cache).find((name) => name.startsWith('leaf')),
    ),
  ).toString('latin1');
  const cwd = folder();
  await fc.assert(
    fc.asyncProperty(damagedText(bytes), (damaged) =>
      answersOrExplains(() => {
        const archive = join(writeFiles(cwd, { 'a.zip': Buffer.from(damaged, 'latin1') }), 'a.zip');
        for (const entry of listZip(archive).values()) readZipEntry(archive, entry);
      }),
    ),
  );
});

test('a query, a source file, a registry reply and settings', async () => {
  const source =
    'import a from "a"; try { require(`b`); } catch {} if (typeof Deno) import("c").catch(); export * from "d";';
  const reply = {
    'dist-tags': { latest: '1.0.0' },
    versions: { '1.0.0': { engines: { node: '1' }, deprecated: 'x', dist: {} } },
    time: { '1.0.0': '2020' },
  };
  const settings = {
    rules: [
      { rule: 'size', max: '1 MB' },
      { query: 'a', except: ['b'] },
    ],
    queries: { a: { query: 'b' } },
  };
  await fc.assert(
    fc.asyncProperty(damagedText('$a: 1; packages.group(<name>).({ key, n: value.size() > $a })'), (text) =>
      answersOrExplains(() => compileQuery(text)),
    ),
  );
  await fc.assert(fc.asyncProperty(damagedText(source), (text) => answersOrExplains(() => exactImports('a.ts', text))));
  await fc.assert(
    fc.asyncProperty(damagedValue(reply), (value) => answersOrExplains(() => reduce('a', value, 'details'))),
  );
  fc.assert(
    fc.property(damagedValue(settings), (value) => settingsFaults(value).every((fault) => fault.includes('"'))),
  );
});

test('a package that vanishes during a scan gives a warning', async () => {
  const cwd = folder(tree({ dependencies: { a: '1', b: '1' } }, { 'a@1.0.0': {}, 'b@1.0.0': {} }));
  const session = openSession(await readProject({ cwd, lean: true }));
  rmSync(join(cwd, 'node_modules', 'a'), { recursive: true });
  const { warnings, packages } = modelOf(await session.graph(['entries', 'sizes', 'readmes', 'imports']));
  expect(warnings.map(({ path }) => path)).toEqual(['node_modules/a', 'node_modules/a/package.json']);
  expect(packages[2].size.files).toBe(1);
});
