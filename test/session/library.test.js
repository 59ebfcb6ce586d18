import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { compileQuery } from '../../prepare/query/run.js';
import { jsonSchemas } from '../../scripts/schemas.js';
import { topicsNamed } from '../../src/model/topics.js';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { commit, setTree } from '../support/history.js';
import { collect, folder, IncompleteError, open, prepare, query } from '../support/index.js';
import { REPOSITORY } from '../support/installing.js';

const ROOT = { name: 'app', dependencies: { a: '1' }, devDependencies: { tool: '1' } };
const PACKAGES = { 'a@1.0.0': {}, 'tool@1.0.0': {} };
const project = () => setTree(folder(), ROOT, PACKAGES);
const readJson = (...path) => JSON.parse(readFileSync(join(REPOSITORY, ...path), 'utf8'));
const FORMAT_1 = readJson('test', 'fixtures', 'format-1', 'model.json');

test('open() queries, compares, checks and reports', async () => {
  const cwd = setTree(commit(project()), { ...ROOT, dependencies: { b: '1' } }, { 'b@1.0.0': {}, 'tool@1.0.0': {} });
  const opened = await open({ cwd, prod: true });
  expect(await opened.query('packages.[name != $name].name', { name: 'app' })).toEqual(['b']);
  expect(await opened.diff('HEAD')).toMatchObject({ added: [{ name: 'b' }], removed: [{ name: 'a' }] });
  expect((await opened.diff(await opened.model())).added).toEqual([]);
  const rules = [{ rule: 'banned', packages: ['b', 'tool'] }];
  expect(await opened.check({ rules, base: 'HEAD' })).toMatchObject([{ findings: [{ package: { name: 'b' } }] }]);
  expect(await opened.report({ base: 'HEAD' })).toContain('<title>app · depquery');
  await expect(opened.check({ rules: [{ rule: 'baned' }] })).rejects.toThrow('Did you mean "banned"?');
  await expect(open({ cwd, workspace: 'x' })).rejects.toThrow('No workspace "x"');
});

test('an incomplete answer is thrown, with what is known and why the rest is not', async () => {
  const mirror = await startFakeRegistry({ packages: [packument('a', { '1.0.0': {}, '2.0.0': {} })] });
  const options = { cwd: project(), registry: mirror.url };
  const [opened, model] = [await open(options), await collect({ ...options, online: true })];
  const failure = (promise) =>
    promise.then(
      () => null,
      (error) => error,
    );
  const errors = {
    audit: await failure(opened.query('audit()')),
    latest: await failure(opened.query('packages.registry.latest')),
    check: await failure(opened.check({ rules: [{ rule: 'advisories' }] })),
  };
  mirror.close();
  for (const error of Object.values(errors)) expect(error).toBeInstanceOf(IncompleteError);
  expect(errors).toMatchObject({
    audit: { result: [], reasons: [expect.stringContaining('has no audit endpoint')] },
    latest: { result: [null, '2.0.0'], reasons: [expect.stringMatching(/tool.*404/)] },
    check: { result: [{ status: 'unknown' }] },
  });
  expect(() => query(model, 'audit()')).toThrow(IncompleteError);
  // These results say themselves what is unknown.
  expect(query(model, 'outdated().status')).toEqual(['outdated', 'unknown']);
  expect(query(model, 'packages.[registry.error].name')).toEqual(['tool']);
});

test('changing a result changes no later one', async () => {
  const opened = await open({ cwd: project() });
  const model = await opened.model();
  const wreck = (value) => {
    for (const key of Object.keys(value)) {
      if (typeof value[key] === 'object' && value[key] !== null) wreck(value[key]);
      else value[key] = 'wrecked';
    }
  };
  for (const text of ['$', 'packages', 'root', 'manifest', 'packages.packageJson', 'meta', 'licenses']) {
    for (const ask of [() => opened.query(text), () => query(model, text)]) {
      const before = JSON.stringify(await ask());
      wreck(await ask());
      expect(JSON.stringify(await ask())).toBe(before);
    }
  }
});

test.each([
  ['packages[1].registry.advisories', (model) => Object.assign(model.packages[1].registry, { advisories: 'x' })],
  ['meta.packageManager', (model) => Object.assign(model.meta, { packageManager: 'rm -rf ~; npm' })],
  ['meta.packageManagerVersion', (model) => Object.assign(model.meta, { packageManagerVersion: '1; x' })],
  ['packages[0].imports[0].name', (model) => Object.assign(model.packages[0], { imports: [{}] })],
  ['manifest', (model) => Object.assign(model, { manifest: [] })],
])('a model with a wrong %s is refused', (path, damage) => {
  const model = structuredClone(FORMAT_1);
  damage(model);
  expect(() => prepare(model)).toThrow(`"${path}" is missing or has the wrong shape`);
});

test('the published JSON Schemas are up to date, and take old and new models', async () => {
  for (const [file, schema] of Object.entries(await jsonSchemas()))
    expect(readJson(file), 'npm run schemas').toEqual(schema);
  const isModel = new Ajv({ strict: false }).compile(readJson('model.schema.json'));
  const fresh = await collect({ cwd: project(), imports: true, readmes: true });
  expect([isModel(FORMAT_1), isModel(fresh), isModel({ ...fresh, packages: [{}] })]).toEqual([true, true, false]);
});

test('the table of topics names what each field and method really reads', () => {
  const always = ['licenses', 'engines'];
  for (const text of [
    ...['overview()', 'sizeReport()', 'sizeWithout("a")', 'duplicates.wasted', 'licenses', 'problems', 'engines'],
    ...['audit()', 'outdated()', 'undeclared()', 'declared()', 'find().why()', 'packages.entry', 'packages.size'],
    ...['packages.registry.latest', 'packages.registry.published', 'packages.registry.advisories'],
  ]) {
    const named = topicsNamed(compileQuery(text).names);
    const collected = Object.fromEntries([...always, ...named, 'installScripts'].map((topic) => [topic, true]));
    const only = { ...FORMAT_1, meta: { ...FORMAT_1.meta, collected: { advisories: false, ...collected } } };
    const packages = FORMAT_1.packages.map((record) => ({ ...record, version: record.version ?? '1.0.0' }));
    expect(query({ ...only, packages }, text), text).toEqual(query({ ...FORMAT_1, packages }, text));
  }
});
