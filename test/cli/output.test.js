import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { writeAtomically } from '../../src/io/write.js';
import { COMMAND, environment, failure, folder, json, run, text, tree, writeFiles } from '../support/index.js';
import { REPOSITORY } from '../support/installing.js';

const HOSTILE = '=SUM(A1) \x1b]0;x\x07\x1b[2J \x9b31m <script>a|b</script> {{ x }} [a](javascript:b)\nnext';
const hostile = () => {
  const $ = {
    description: HOSTILE,
    license: HOSTILE,
    version: HOSTILE,
    engines: { [HOSTILE]: HOSTILE },
    bin: { [HOSTILE]: HOSTILE },
  };
  return folder(
    tree(
      { name: HOSTILE, dependencies: { a: '1', [HOSTILE]: HOSTILE } },
      { 'a@1.0.0': { $ } },
      { 'node_modules/a/README.md': HOSTILE },
    ),
  );
};
const DESCRIPTION = ['query', 'packages[1:].({ text: packageJson.description })'];
// biome-ignore lint/suspicious/noControlCharactersInRegex: none may get through
const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/;

test("a package's text cannot control the terminal, from any command", async () => {
  const cwd = hostile();
  for (const args of [
    [],
    DESCRIPTION,
    ['show'],
    ['deps'],
    ['list'],
    ['why', 'a'],
    ['size'],
    ['engines'],
    ['licenses'],
    ['problems'],
    ['files', 'a'],
    ['readme', 'a'],
    ['list', 'a@2'],
  ]) {
    const { stdout, stderr } = await run(cwd, [...args, '--format', 'table']);
    expect(stdout + stderr, args.join(' ')).not.toMatch(CONTROL);
  }
  expect(await json(cwd, DESCRIPTION)).toEqual([{ text: HOSTILE }]);
});

test('and stays text in CSV and Markdown', async () => {
  const cwd = hostile();
  expect((await run(cwd, [...DESCRIPTION, '--format', 'csv'])).stdout).toMatch(/^text\n"'=SUM\(A1\) /);
  const markdown = (await run(cwd, [...DESCRIPTION, '--format', 'markdown'])).stdout.trimEnd().split('\n');
  expect(markdown).toHaveLength(3);
  expect(markdown[2]).toContain('&lt;script>a\\|b&lt;/script> {\\{ x }} \\[a\\](javascript:b)');
});

test('a table lines up wide characters; nested values are JSON, coloured unless NO_COLOR is set', async () => {
  const cwd = folder({ '.': {} });
  expect(await text(cwd, ['query', '[{ a: "日本", b: 1 }, { a: "x", b: 22 }]'])).toBe(
    'a      b\n日本   1\nx     22\n2 rows\n',
  );
  const nested = (env) => text(cwd, ['query', '{ a: { b: 1 } }'], { env: environment(env) });
  expect(await nested({ FORCE_COLOR: '1' })).toContain('\x1b[36m"a"');
  expect(JSON.parse(await nested({ FORCE_COLOR: '1', NO_COLOR: '1' }))).toEqual({ a: { b: 1 } });
});

function startLargeQuery(flags) {
  // Reading `process.stdout` sets the pipe not to wait, as another program that shares it may do.
  const cwd = folder({ '.': { text: 'x'.repeat(5e6) }, 'no-wait.cjs': 'process.stdout;' });
  return spawn(COMMAND[0], [...flags, COMMAND[1], 'show', 'text'], { cwd, env: environment() });
}

const PIPES = [
  ['waits', []],
  ['does not wait', ['-r', './no-wait.cjs']],
];

test.each(PIPES)('megabytes arrive whole through a slow pipe that %s', async (_, flags) => {
  const child = startLargeQuery(flags);
  await once(child.stdout, 'readable');
  await sleep(300);
  expect(JSON.parse(Buffer.concat(await child.stdout.toArray()))).toHaveLength(5e6);
});

test.each(PIPES)('a reader that leaves early is no error, on a pipe that %s', async (_, flags) => {
  const child = startLargeQuery(flags);
  const stderr = child.stderr.toArray();
  await once(child.stdout, 'readable');
  child.stdout.destroy();
  expect([(await once(child, 'close'))[0], await stderr]).toEqual([0, []]);
});

test('a full disk leaves the earlier file whole, and nothing beside it', () => {
  const cwd = folder({ 'model.json': 'earlier' });
  const full = vi.spyOn(fs, 'writeFileSync').mockImplementation((fd) => {
    fs.writeSync(fd, 'half');
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
  });
  syncBuiltinESMExports();
  try {
    expect(() => writeAtomically(join(cwd, 'model.json'), 'later')).toThrow(
      'model.json: cannot be written (the disk is full)',
    );
  } finally {
    full.mockRestore();
    syncBuiltinESMExports();
  }
  expect([fs.readdirSync(cwd), fs.readFileSync(join(cwd, 'model.json'), 'utf8')]).toEqual([['model.json'], 'earlier']);
});

test('a run that is killed while it writes leaves the earlier file whole', async () => {
  const kill = "require('node:fs').fsyncSync = () => process.kill(process.pid, 'SIGKILL');";
  const cwd = folder({ '.': {}, 'model.json': 'earlier', 'kill.cjs': kill });
  const child = spawn(COMMAND[0], ['-r', './kill.cjs', COMMAND[1], 'collect', '-o', 'model.json'], { cwd });
  expect((await once(child, 'close'))[0]).not.toBe(0);
  expect(fs.readFileSync(join(cwd, 'model.json'), 'utf8')).toBe('earlier');
});

// Windows has neither /dev/stdout nor pipes with a path, so it runs the forms that it does have.
const isPosix = process.platform !== 'win32';

test.each(['collect', 'report'])('%s -o /dev/stdout adds to a log', async (command) => {
  const cwd = folder({ '.': { name: 'app' }, log: 'earlier\n' });
  const log = fs.openSync(join(cwd, 'log'), 'a');
  const args = [COMMAND[1], command, '-o', isPosix ? '/dev/stdout' : '-'];
  await once(spawn(COMMAND[0], args, { cwd, env: environment(), stdio: ['ignore', log, 'ignore'] }), 'close');
  fs.closeSync(log);
  expect(fs.readFileSync(join(cwd, 'log'), 'utf8')).toMatch(/^earlier\n(\{"format"|<!doctype)/);
});

test('a query file that is a slow pipe is read whole', async () => {
  const cwd = folder({ '.': { name: 'app' } });
  if (isPosix) execFileSync('mkfifo', ['pipe'], { cwd });
  const child = spawn(COMMAND[0], [COMMAND[1], 'query', '-f', isPosix ? 'pipe' : '-'], { cwd, env: environment() });
  const pipe = isPosix ? fs.createWriteStream(join(cwd, 'pipe')) : child.stdin;
  await new Promise((written) => pipe.write('root', written));
  await sleep(300);
  pipe.end('.name');
  expect(JSON.parse(Buffer.concat(await child.stdout.toArray()))).toBe('app');
});

test('settings from a slow pipe are read whole, and serve the whole command', async () => {
  const cwd = folder(tree({ dependencies: { a: '1' } }, { 'a@1.0.0': {} }));
  const parts = ['{ "rules": [', '{ "rule": "banned", "packages": ["a"] }] }'];
  if (isPosix) execFileSync('mkfifo', ['settings'], { cwd });
  else fs.writeFileSync(join(cwd, 'settings'), parts.join(''));
  const checking = run(cwd, ['check', '--config', 'settings', '--json']);
  if (isPosix) {
    const pipe = fs.createWriteStream(join(cwd, 'settings'));
    await new Promise((written) => pipe.write(parts[0], written));
    await sleep(300);
    pipe.end(parts[1]);
  }
  const { code, stdout } = await checking;
  expect([code, JSON.parse(stdout).map(({ status }) => status)]).toEqual([1, ['failed']]);
});

test('a truncated, foreign, damaged or newer model is refused by name', async () => {
  const cwd = folder({ '.': {} });
  const { stdout: saved } = await run(cwd, ['collect']);
  writeFiles(cwd, {
    'cut.json': saved.slice(0, 150),
    'new.json': saved.replace('"format":1', '"format":2'),
    'odd.json': saved.replace('"deps":[]', '"deps":7'),
  });
  const message = (file) => failure(cwd, ['list', '--model', file]);
  expect(await message('cut.json')).toMatch(/cut\.json:1:\d+: is not valid JSON \(it ends too early\)/);
  expect(await message('package.json')).toContain('package.json: is not a depquery model');
  expect(await message('new.json')).toMatch(/new\.json: has format 2.*Upgrade/);
  expect(await message('odd.json')).toContain('odd.json: is a damaged depquery model: "packages[0].deps"');
  expect(await message('none.json')).toContain('none.json: no such file');
});

test('a model and settings saved in format 1 open whole', async () => {
  const fixtures = join(REPOSITORY, 'test', 'fixtures', 'format-1');
  const saved = JSON.parse(fs.readFileSync(join(fixtures, 'model.json'), 'utf8'));
  expect(await json(fixtures, ['query', '$', '--model', 'model.json'])).toMatchObject(saved);
  const { code, stdout } = await run(fixtures, [
    'check',
    '--model',
    'model.json',
    '--config',
    'settings.json',
    '--json',
  ]);
  expect([code, JSON.parse(stdout).map(({ status }) => status === 'unknown')]).toEqual([1, Array(10).fill(false)]);
});
