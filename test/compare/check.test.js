import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, onTestFinished, test } from 'vitest';
import schema from '../../schema.json' with { type: 'json' };
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { commit, setTree } from '../support/history.js';
import { environment, failure, folder, IncompleteError, json, open, run, writeFiles } from '../support/index.js';

const ROOT = {
  name: 'app',
  engines: { node: '>=16' },
  dependencies: { a: '1', host: '2' },
  devDependencies: { tool: '1' },
};
const PACKAGES = {
  'a@1.0.0': { both: '1', either: '1', host: '1', absent: '1' },
  'both@1.0.0': { $: { license: 'MIT AND CC-BY-3.0', engines: { node: '>=18' } } },
  'either@1.0.0': { $: { license: 'MIT OR GPL-3.0' } },
  'host@2.0.0': {},
  'a/host@1.0.0': {},
  'tool@1.0.0': { $: { license: 'GPL-3.0-only', scripts: { postinstall: 'x' } } },
};
const matchesSchema = new Ajv({ strict: false }).compile(schema);

function project(...rules) {
  expect(matchesSchema({ rules })).toBe(true);
  return writeFiles(setTree(folder(), ROOT, PACKAGES), {
    'depquery.config.json': { rules },
    'index.js': '\nrequire("both")',
  });
}

/** `code` is what the command would exit with. */
async function check(cwd, { base, ...options } = {}) {
  const results = await (await open({ cwd, ...options })).check({ base }).catch((error) => {
    if (error instanceof IncompleteError) return error.result;
    throw error;
  });
  const has = (wanted) => results.some(({ status }) => status === wanted);
  return {
    code: has('unknown') ? 2 : has('failed') ? 1 : 0,
    results,
    names: results.flatMap(({ findings }) => findings.map((finding) => finding.package?.name ?? null)),
  };
}

test.each([
  [{ rule: 'licenses', allow: ['MIT'] }, ['both', 'tool']],
  [{ rule: 'licenses', allow: ['MIT'], prod: true }, ['both']],
  [{ rule: 'licenses', allow: ['MIT'], except: ['both@1', 't*'] }, []],
  [{ rule: 'banned', packages: ['host@<2', 'other'] }, ['host']],
  [{ rule: 'single-copy', packages: ['host', 'a'] }, ['host']],
  [{ rule: 'size', max: '0.1 kB' }, [null]],
  [{ rule: 'size', max: '1 MiB' }, []],
  [{ rule: 'engines' }, ['both']],
  [{ rule: 'engines', node: '20.0.0' }, []],
  [{ rule: 'install-scripts' }, ['tool']],
  [{ rule: 'install-scripts', allow: ['tool'] }, []],
  [{ rule: 'problems' }, ['a']],
  [{ rule: 'problems', except: ['absent'] }, []],
  [{ rule: 'undeclared' }, ['app']],
  [{ query: 'packages.[depth > 1 and name ~= /^e/]', message: 'No e' }, ['either']],
  [{ query: 'root.deps.[type = "dev"]' }, ['tool']],
  [{ query: 'duplicates.name' }, ['host']],
])('%j finds %j', async (rule, expected) => {
  const { code, names, results } = await check(project(rule));
  expect([code, names], results[0].error).toEqual([expected.length > 0 ? 1 : 0, expected]);
});

test('a finding says how the package got in; a warning does not fail', async () => {
  const { code, stdout } = await run(
    project({ rule: 'licenses', allow: ['MIT'], prod: true, severity: 'warning', message: 'Ask legal' }),
    ['check'],
  );
  expect(code).toBe(0);
  expect(stdout).toContain(
    '[warn] licenses: Ask legal\n  both@1.0.0: its license MIT AND CC-BY-3.0 is not allowed\n    app › a@1.0.0 › both@1.0.0',
  );
});

test('advisories above a severity fail, and without an audit endpoint the rule is unknown', async () => {
  const advisories = {
    a: [{ id: 1, severity: 'moderate', title: 'x' }],
    host: [{ id: 2, severity: 'high', title: 'y', url: 'https://example.test/GHSA-2', vulnerable_versions: '1' }],
  };
  const packages = (name) => packument(name, { '1.0.0': {} });
  const [able, mirror] = [await startFakeRegistry({ packages, advisories }), await startFakeRegistry({ packages })];
  try {
    const cwd = project(
      { rule: 'advisories', above: 'moderate' },
      { rule: 'advisories', prod: true, except: ['GHSA-2'] },
    );
    expect(await check(cwd, { registry: able.url })).toMatchObject({ code: 1, names: ['host', 'a'] });
    expect(await check(cwd, { registry: mirror.url })).toMatchObject({
      code: 2,
      results: [{ status: 'unknown' }, { status: 'unknown' }],
    });
  } finally {
    able.close();
    mirror.close();
  }
});

test('a rule that cannot be evaluated is exit 2, and the others still run', async () => {
  const cwd = project(
    { rule: 'size', max: 1e9 },
    { query: 'packages.[nmae]' },
    { query: 'packages.[range]' },
    { rule: 'banned', packages: ['x'] },
  );
  const { code, stdout } = await run(cwd, ['check', '--json', '--lockfile']);
  expect([code, JSON.parse(stdout).map(({ status }) => status)]).toEqual([
    2,
    ['unknown', 'unknown', 'unknown', 'passed'],
  ]);
});

test('--base fails only on what is new', async () => {
  const cwd = commit(
    project(
      { rule: 'licenses', allow: ['MIT'] },
      { rule: 'single-copy', packages: ['*'] },
      { rule: 'problems' },
      { rule: 'engines' },
    ),
  );
  expect(await check(cwd, { base: 'HEAD' })).toMatchObject({
    code: 0,
    results: [{ existing: 2 }, { existing: 1 }, { existing: 1 }, { existing: 1 }],
  });

  const { 'both@1.0.0': both, ...others } = PACKAGES;
  setTree(
    cwd,
    { ...ROOT, dependencies: { ...ROOT.dependencies, bad: '1' } },
    { ...others, 'both@1.1.0': both, 'bad@1.0.0': { host: '3', $: { license: 'UNLICENSED' } }, 'bad/host@3.0.0': {} },
  );
  expect(await check(cwd, { base: 'HEAD' })).toMatchObject({ code: 1, names: ['bad', 'host'] });
});

test('--base works where the lockfile records no licenses, and says when it cannot tell', async () => {
  const cwd = project({ rule: 'licenses', allow: ['MIT'] });
  const lock = JSON.parse(readFileSync(join(cwd, 'package-lock.json'), 'utf8'), (key, value) =>
    ['license', 'node_modules/tool'].includes(key) ? undefined : value,
  );
  commit(writeFiles(cwd, { 'package-lock.json': lock }));
  expect(await check(cwd, { base: 'HEAD' })).toMatchObject({ code: 1, names: ['tool'] });
  writeFiles(cwd, { 'depquery.config.json': { rules: [{ rule: 'size', max: 1 }] } });
  expect(await check(cwd, { base: 'HEAD' })).toMatchObject({
    code: 2,
    results: [{ error: expect.stringContaining('saved model') }],
  });
});

test.each([
  [{ rulez: [] }, 'there is no setting "rulez". Did you mean "rules"?'],
  [{ rules: [{ rule: 'licences', allow: [] }] }, '"rules[0].rule" cannot be "licences". Did you mean "licenses"?'],
  [{ rules: [{ rule: 'banned', package: [] }] }, 'there is no setting "rules[0].package". Did you mean "packages"?'],
  [{ rules: [{ rule: 'size', max: 'big' }] }, '"rules[0].max" cannot be "big"'],
  [{ rules: [{ message: 'x' }] }, '"rules[0].query" is missing'],
  [{ favorites: 'react' }, '"favorites" must be a list'],
])('%j is named, and the schema refuses it too', async (settings, message) => {
  await expect(check(folder({ '.': {}, 'depquery.config.json': settings }))).rejects.toThrow(
    `depquery.config.json: ${message}`,
  );
  expect(matchesSchema(settings)).toBe(false);
});

test('except lifts a gap about an excepted package, and no other', async () => {
  const mirror = await startFakeRegistry({ packages: (name) => packument(name, { '1.0.0': {} }) });
  onTestFinished(mirror.close);
  const cwd = project(
    { rule: 'advisories', except: ['a', 'both@1', 'e*', 'host', 'tool'] },
    { rule: 'advisories', except: ['a', 'both', 'e*', 'host@2', 'tool'] },
  );
  const { results } = await check(cwd, { registry: mirror.url });
  expect(results).toMatchObject([{ status: 'passed' }, { error: expect.stringContaining('1 package (host)') }]);
});

test('a license that the lockfile does not record is unknown, not absent', async () => {
  const cwd = project(
    { rule: 'licenses', allow: ['MIT'], prod: true },
    { rule: 'licenses', allow: ['MIT'], prod: true, except: ['both'] },
  );
  const lock = JSON.parse(readFileSync(join(cwd, 'package-lock.json'), 'utf8'));
  delete lock.packages['node_modules/both'].license;
  rmSync(join(writeFiles(cwd, { 'package-lock.json': lock }), 'node_modules'), { recursive: true });
  expect((await check(cwd, { offline: true })).results).toMatchObject([
    { status: 'unknown', findings: [], error: expect.stringContaining('(both)') },
    { status: 'passed' },
  ]);
});

test('consistent-versions names the workspaces that depart from the usual range', async () => {
  const cwd = folder({
    '.': { name: 'app', workspaces: ['*'], devDependencies: { host: '^2', near: 'file:near' } },
    web: { name: 'web', dependencies: { host: '^2', lib: '*', near: 'file:../near' } },
    api: { name: 'api', dependencies: { host: '^1', lib: 'workspace:^' } },
    lib: { name: 'lib', version: '1.0.0', peerDependencies: { host: '>=1' } },
  });
  const rule = { rule: 'consistent-versions' };
  const rules = [rule, { ...rule, except: ['host'] }, { ...rule, except: ['api'] }];
  const [all, ...excepted] = await (await open({ cwd })).check({ rules });
  expect(all.findings).toMatchObject([
    { message: 'host ^1 differs from ^2, which app and 1 more ask for', file: 'api/package.json', via: ['host'] },
  ]);
  expect(excepted).toMatchObject([{ status: 'passed' }, { status: 'passed' }]);
});

test('under GitHub Actions each finding is an annotation on its line', async () => {
  const cwd = project(
    { rule: 'banned', packages: ['both'], name: 'a, b', message: '100%\n::stop' },
    { rule: 'undeclared', severity: 'warning' },
  );
  const { stdout } = await run(cwd, ['check'], { env: environment({ GITHUB_ACTIONS: 'true' }) });
  expect(stdout.split('\n').filter((line) => line.trim().startsWith('::'))).toEqual([
    '::error file=package.json,line=7,title=depquery a%2C b::both@1.0.0: it is banned: 100%25\\n::stop (app › a@1.0.0 › both@1.0.0)',
    '::warning file=index.js,line=2,title=depquery undeclared::app: it imports both, which it does not declare',
  ]);
});

test("a team's saved queries run by name, from package.json too", async () => {
  const depquery = { queries: { deep: { query: 'packages.[depth >= $least].name', description: 'Far down' } } };
  const cwd = setTree(folder(), { ...ROOT, depquery }, PACKAGES);
  expect(await json(cwd, ['run', 'deep', '--var', 'least=2'])).toEqual(['host', 'both', 'either']);
  expect(await json(cwd, ['run'])).toMatchObject([{ name: 'deep', description: 'Far down' }]);
  expect(await failure(cwd, ['run', 'depe'])).toContain('Did you mean "deep"?');
});

test('a production-only install makes a rule unknown, unless it looks at production alone', async () => {
  const cwd = project({ rule: 'banned', packages: ['tool'] }, { rule: 'banned', packages: ['tool'], prod: true });
  rmSync(join(cwd, 'node_modules', 'tool'), { recursive: true });
  expect(await check(cwd)).toMatchObject({
    code: 2,
    results: [{ status: 'unknown', error: expect.stringContaining('devDependencies') }, { status: 'passed' }],
  });
});

test('--base: what only an install shows is not new just because the base is a lockfile', async () => {
  const cwd = commit(project({ query: 'packages.[packageJson.scripts]' }));
  expect(await check(cwd)).toMatchObject({ code: 1, names: ['tool'] });
  expect(await check(cwd, { base: 'HEAD' })).toMatchObject({ code: 0, results: [{ existing: 1 }] });
});
