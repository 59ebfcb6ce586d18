import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { setTree } from '../support/history.js';
import { folder, open, run, text, writeFiles } from '../support/index.js';

const side = (dependencies, packages, workspaces) =>
  setTree(folder(), { name: 'app', dependencies }, packages, workspaces);
const diff = async (before, after) => (await open({ cwd: after })).diff(before);
const model = async (cwd, options) => (await open({ cwd, ...options })).model();

function lines(changes) {
  return ['added', 'removed', 'upgraded', 'downgraded'].flatMap((kind) =>
    changes[kind].map(
      ({ name, before, after, direct, via }) => `${kind} ${name} ${before} ${after} ${direct ? 'direct' : via}`,
    ),
  );
}

test('versions are paired by who depends on them, not by their order', async () => {
  const holding = (left, right) =>
    side(
      { a: '1', b: '1' },
      { 'a@1.0.0': { x: '*' }, 'b@1.0.0': { x: '*' }, [`a/x@${left}`]: {}, [`b/x@${right}`]: {} },
    );
  expect(lines(await diff(holding('1.0.0', '2.0.0'), holding('2.1.0', '1.1.0')))).toEqual([
    'upgraded x 1.0.0 2.1.0 a',
    'downgraded x 2.0.0 1.1.0 b',
  ]);
});

test('versions with nothing in common are not paired, but one that passes to a new dependent is', async () => {
  const before = side({ a: '1' }, { 'a@1.0.0': { x: '2' }, 'x@2.0.0': {} });
  const replaced = side({ b: '1' }, { 'b@1.0.0': { x: '1' }, 'x@1.0.0': {} });
  expect(lines(await diff(before, replaced))).toEqual([
    'added b null 1.0.0 direct',
    'added x null 1.0.0 b',
    'removed a 1.0.0 null direct',
    'removed x 2.0.0 null a',
  ]);
  const split = side({ a: '2' }, { 'a@2.0.0': { core: '1' }, 'core@1.0.0': { x: '3' }, 'x@3.0.0': {} });
  expect(lines(await diff(before, split))).toContain('upgraded x 2.0.0 3.0.0 a');
});

test('a direct dependency that moves to a version in the tree is upgraded; cured means one version left', async () => {
  const users = { 'a@1.0.0': { x: '2' }, 'b@1.0.0': { x: '3' } };
  const three = side({ x: '1', a: '1', b: '1' }, { ...users, 'x@1.0.0': {}, 'a/x@2.0.0': {}, 'b/x@3.0.0': {} });
  const two = side({ x: '2', a: '1', b: '1' }, { ...users, 'x@2.0.0': {}, 'b/x@3.0.0': {} });
  const changes = await diff(three, two);
  expect([lines(changes), changes.curedDuplicates]).toEqual([['upgraded x 1.0.0 2.0.0 direct'], []]);
  expect(lines(await diff(two, three))).toEqual(['downgraded x 2.0.0 1.0.0 direct']);
  expect((await diff(two, side({ x: '2' }, { 'x@2.0.0': {} }))).curedDuplicates).toMatchObject([{ name: 'x' }]);
  expect((await diff(two, side({}, {}))).curedDuplicates).toEqual([]);
});

test("a workspace's dependency is followed when the workspace moves and both versions stay", async () => {
  const packages = { 'x@2.0.0': {}, 'a@1.0.0': { x: '1' }, 'a/x@1.0.0': {} };
  const before = side({ a: '1', x: '2' }, packages, { old: { name: 'web', dependencies: { x: '1' } } });
  writeFiles(before, { 'old/node_modules/x': { name: 'x', version: '1.0.0' } });
  const after = side({ a: '1', x: '2' }, packages, { new: { name: 'web', dependencies: { x: '2' } } });
  expect(lines(await diff(before, after))).toEqual(['upgraded x 1.0.0 2.0.0 direct']);
});

test('every version that came or went is in a row, and so is every direct move', async () => {
  const HOLDERS = ['', 'a/', 'b/', 'c/'];
  const versions = fc.array(fc.constantFrom(null, '1.0.0', '1.1.0', '2.0.0', '3.0.0'), { minLength: 4, maxLength: 4 });
  function build(held) {
    const wants = (at) => (held[at] ? { x: '*' } : {});
    const copies = HOLDERS.flatMap((holder, at) => (held[at] ? [[`${holder}x@${held[at]}`, {}]] : []));
    const packages = { 'a@1.0.0': wants(1), 'b@1.0.0': wants(2), 'c@1.0.0': wants(3), ...Object.fromEntries(copies) };
    return side({ a: '1', b: '1', c: '1', ...wants(0) }, packages);
  }
  const holds = fc.asyncProperty(versions, versions, async (then, now) => {
    const { added, removed, upgraded, downgraded } = await diff(build(then), build(now));
    const rows = [...added, ...removed, ...upgraded, ...downgraded];
    for (const version of then)
      if (version && !now.includes(version)) expect(rows.map((row) => row.before)).toContain(version);
    for (const version of now)
      if (version && !then.includes(version)) expect(rows.map((row) => row.after)).toContain(version);
    for (const { before, after } of [...upgraded, ...downgraded])
      expect(then.some((version, at) => version === before && now[at] === after)).toBe(true);
    if (then[0] && now[0] && then[0] !== now[0])
      expect(rows).toContainEqual(expect.objectContaining({ before: then[0], after: now[0], direct: true }));
  });
  await fc.assert(holds, { seed: 14, numRuns: 20 });
});

test("platform packages fold into their parent's row, unless the parent did not change", async () => {
  const tool = (at, version, binaries = version) => ({
    [`${at}tool@${version}`]: { $: { optionalDependencies: { 'tool-linux': '*', 'tool-win32': '*' } } },
    [`${at}tool-linux@${binaries}`]: { $: { os: ['linux'] } },
    [`${at}tool-win32@${binaries}`]: { $: { os: ['win32'] } },
  });
  const before = side({ tool: '*' }, tool('', '1.0.0'));
  const after = side({ tool: '*' }, tool('', '2.0.0'));
  expect((await diff(before, after)).upgraded).toMatchObject([
    {
      name: 'tool',
      platformPackages: [{ name: 'tool-linux', before: '1.0.0', after: '2.0.0' }, { name: 'tool-win32' }],
    },
  ]);
  expect(await text(after, ['diff', before])).toMatch(/tool \(\+2 platform packages\) +1\.0\.0 → 2\.0\.0/);
  expect(lines(await diff(before, side({}, {})))).toEqual(['removed tool 1.0.0 null direct']);
  expect((await diff(before, side({ tool: '*' }, tool('', '1.0.0', '1.0.1')))).upgraded).toHaveLength(2);

  const twice = side({ tool: '*', a: '1' }, { ...tool('', '1.0.0'), 'a@1.0.0': { tool: '2' }, ...tool('a/', '2.0.0') });
  expect(await diff(before, twice)).toMatchObject({
    added: [{ name: 'a' }, { name: 'tool' }],
    newDuplicates: [{ name: 'tool' }],
  });
});

test('a license that the lockfile does not record is unknown, not a new one', async () => {
  const packages = { 'a@1.0.0': {}, 'b@1.0.0': {} };
  const after = side({ a: '1', b: '1' }, packages);
  const lock = JSON.parse(readFileSync(join(after, 'package-lock.json'), 'utf8'));
  delete lock.packages['node_modules/b'].license;
  const project = await open({ cwd: writeFiles(after, { 'package-lock.json': lock }), lockfile: true });
  expect(await project.diff(side({ a: '1' }, packages))).toMatchObject({
    newLicenses: [],
    unknownLicenses: ['b@1.0.0'],
  });
});

const withHost = (version, plugin = '1.0.0') =>
  side(
    { host: '*', plugin: '*' },
    { [`host@${version}`]: {}, [`plugin@${plugin}`]: { $: { peerDependencies: { host: '1' } } } },
  );

test('problems that came and went are shown; one that outlasts an upgrade is neither', async () => {
  const [well, broken] = [withHost('1.0.0'), withHost('2.0.0')];
  const conflict = [{ type: 'peer-conflict', name: 'host' }];
  expect(await diff(well, broken)).toMatchObject({ newProblems: conflict, curedProblems: [], problemsCompared: 'all' });
  expect(await diff(broken, well)).toMatchObject({ newProblems: [], curedProblems: conflict });
  expect(await diff(broken, withHost('3.0.0', '1.1.0'))).toMatchObject({ newProblems: [], curedProblems: [] });
  expect(await text(broken, ['diff', well])).toContain('New problems (1)\n  host is 2.0.0');
  const { stdout } = await run(well, ['diff', broken, '--format', 'markdown']);
  expect(stdout).toContain('<summary>Cured problems (1)</summary>\n\n- host is 2.0.0');
});

test('between an install and a lockfile, only a problem that both could show is new or cured', async () => {
  const cwd = writeFiles(withHost('2.0.0'), { 'node_modules/stray': { name: 'stray', version: '1.0.0' } });
  const project = await open({ cwd });
  const install = await project.model();
  const locked = await model(cwd, { lockfile: true });
  // Some lockfiles record no peers.
  for (const pkg of locked.packages) pkg.deps = pkg.deps.filter(({ type }) => type !== 'peer');
  const nothing = { newProblems: [], curedProblems: [], problemsCompared: 'peer-conflicts' };
  expect(await project.diff(locked, install)).toMatchObject(nothing);
  expect(await project.diff(install, locked)).toMatchObject(nothing);
  const earlier = await model(withHost('1.0.0'), { lockfile: true });
  expect((await project.diff(earlier, install)).newProblems).toMatchObject([{ type: 'peer-conflict' }]);

  const saved = folder({ 'locked.json': locked, 'install.json': install });
  expect(await text(cwd, ['diff', join(saved, 'locked.json'), join(saved, 'install.json')])).toMatch(
    /not compared:.*problems other\s+than/s,
  );
});
