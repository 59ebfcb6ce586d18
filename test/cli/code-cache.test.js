import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, environment, folder, tree } from '../support/index.js';
import { REPOSITORY } from '../support/installing.js';

// Node 20 has no folder for a cache. There the command must work all the same, and save nothing.
const IS_CACHED = Number.parseInt(process.versions.node, 10) >= 22;

/** A copy of the command with a cache folder of its own, and a project for it. */
function setUp() {
  const home = folder({ 'package.json': '{}' });
  cpSync(join(REPOSITORY, 'dist'), join(home, 'dist'), {
    recursive: true,
    filter: (file) => !/types$|\.js$/.test(file),
  });
  const cwd = folder(tree({ dependencies: { a: '1' } }, { 'a@1.0.0': {} }));
  const env = { ...environment(), NODE_COMPILE_CACHE: join(home, 'cache') };
  return {
    main: join(home, 'dist', 'cli.cjs'),
    run: (...args) =>
      spawnSync(COMMAND[0], [join(home, 'dist', 'depquery.cjs'), ...args], { cwd, env, encoding: 'utf8' }),
    caches: () =>
      readdirSync(home, { recursive: true })
        .filter((file) => /^cache.*depquery-/.test(file))
        .map((file) => join(home, file)),
  };
}

test.each([[['why', 'a']], [['diff', '.', '.']]])('%j saves its bytecode once, and then uses it', (args) => {
  const { run, caches } = setUp();
  const { stdout } = run(...args);
  const saved = () => caches().map((file) => statSync(file).mtimeMs);
  const first = saved();
  expect(first).toHaveLength(IS_CACHED ? 1 : 0);
  expect(run(...args)).toMatchObject({ status: 0, stdout, stderr: '' });
  expect(saved()).toEqual(first);
});

test('help and a failed run save nothing', () => {
  const { run, caches } = setUp();
  expect([run('why', '--help').status, run('why').status, run('whyy').status, caches()]).toEqual([0, 2, 2, []]);
});

test('an edit that keeps the length of the code is not hidden by the cache', () => {
  const { run, main } = setUp();
  const table = () => run('why', 'a', '--format', 'table').stdout;
  expect(table()).toContain('brought in by');
  writeFileSync(main, readFileSync(main, 'utf8').replaceAll('brought in by', 'BROUGHT IN BY'));
  expect(table()).toContain('BROUGHT IN BY');
});

test.each([0, 0.3, 0.8])('a cache that is cut to %d of its length is replaced', (share) => {
  const { run, caches } = setUp();
  const { stdout } = run('list');
  const cut = caches().map((file) => {
    const bytes = readFileSync(file);
    writeFileSync(file, bytes.subarray(0, Math.floor(bytes.length * share)));
    return statSync(file).size;
  });
  expect(run('list')).toMatchObject({ status: 0, stdout, stderr: '' });
  expect(caches().filter((file, at) => statSync(file).size > cut[at])).toHaveLength(IS_CACHED ? 1 : 0);
});

test.each([0.1, 0.4, 0.6, 0.9])('a cache that is damaged at %d of its length is replaced', (share) => {
  const { run, caches } = setUp();
  const { stdout } = run('list');
  const damaged = caches().map((file) => {
    const bytes = readFileSync(file);
    const start = Math.floor(bytes.length * share);
    writeFileSync(file, bytes.fill(0, start, start + 4096));
    return bytes;
  });
  expect(run('list')).toMatchObject({ status: 0, stdout, stderr: '' });
  expect(caches().filter((file, at) => !readFileSync(file).equals(damaged[at]))).toHaveLength(IS_CACHED ? 1 : 0);
});
