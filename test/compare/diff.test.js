import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { commit, setTree } from '../support/history.js';
import { folder, json, open, run, text, writeFiles } from '../support/index.js';

const BEFORE = [
  { name: 'app', dependencies: { up: '1', down: '2', gone: '1', stays: '1' } },
  {
    'up@1.0.0': { shared: '1', twice: '1' },
    'down@2.0.0': {},
    'gone@1.0.0': { twice: '2' },
    'stays@1.0.0': { shared: '1', mover: '1' },
    'shared@1.0.0': {},
    'mover@1.0.0': {},
    'twice@1.0.0': {},
    'gone/twice@2.0.0': {},
  },
];
const AFTER = [
  { name: 'app', dependencies: { up: '2', down: '1', stays: '1' } },
  {
    'up@2.0.0': { shared: '1', twice: '1', fresh: '1', mover: '2' },
    'down@1.0.0': {},
    'stays@1.0.0': { shared: '1', mover: '1' },
    'shared@1.1.0': {},
    'mover@2.0.0': {},
    'stays/mover@1.0.0': {},
    'twice@1.0.0': {},
    'fresh@1.0.0': { $: { license: 'GPL-3.0-only', scripts: { install: 'x' }, engines: { node: '>=20' } } },
  },
];

const line = ({ name, before, after, via }) => `${name} ${before} ${after} ${via}`;
let top;
let cwd;
beforeAll(async () => {
  top = folder();
  cwd = setTree(join(top, 'app'), ...BEFORE);
  commit(top);
  writeFiles(top, { 'before.json': await (await open({ cwd })).model() });
  setTree(join(top, 'copy'), ...BEFORE);
  setTree(cwd, ...AFTER);
});

test.each(['HEAD', '../before.json', '../copy'])('from %s: what changed and why; a move is no change', async (side) => {
  const changes = await (await open({ cwd })).diff(side === 'HEAD' ? side : join(cwd, side));
  expect(changes.added.map(line)).toEqual(['fresh null 1.0.0 up', 'mover null 2.0.0 up']);
  expect(changes.removed.map(line)).toEqual(['gone 1.0.0 null gone', 'twice 2.0.0 null gone']);
  expect(changes.upgraded.map(line)).toEqual(['up 1.0.0 2.0.0 up', 'shared 1.0.0 1.1.0 up']);
  expect(changes.downgraded.map(line)).toEqual(['down 2.0.0 1.0.0 down']);
  expect(changes).toMatchObject({
    newDuplicates: [{ name: 'mover' }],
    curedDuplicates: [{ name: 'twice' }],
    newLicenses: [{ license: 'GPL-3.0-only' }],
    newInstallScripts: [{ name: 'fresh' }],
    minimumNode: { before: '0.0.0', after: '20.0.0' },
    size: side === 'HEAD' ? null : { before: expect.any(Number) },
  });
});

test('the result can be queried, and reads as a comment', async () => {
  expect(await json(cwd, ['diff', 'HEAD', '--query', 'added.name'])).toEqual(['fresh', 'mover']);
  const { stdout: shown } = await run(cwd, ['diff', 'HEAD', '--show-query']);
  expect(await json(cwd, ['query', shown, '--base', 'HEAD'])).toEqual(await (await open({ cwd })).diff('HEAD'));
  const { stdout, code } = await run(cwd, ['diff', 'HEAD', '--format', 'markdown', '--fail-if-any']);
  expect(stdout).toMatch(/^### Dependencies: 2 added, 2 removed, 2 upgraded, 1 downgraded\n/);
  expect([code, stdout]).toEqual([1, expect.stringContaining('| shared | 1.0.0 → 1.1.0 | up |')]);
  expect(await text(cwd, ['diff', 'HEAD', 'HEAD'])).toContain('No package changed.');
});

test('a side that is nothing is named', async () => {
  await expect((await open({ cwd })).diff('no-such-branch')).rejects.toThrow('"no-such-branch" is not a saved model');
});
