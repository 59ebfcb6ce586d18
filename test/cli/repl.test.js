import { spawn as spawnProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { spawn } from '@lydell/node-pty';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sampleProject } from '../query/sample.js';
import { COMMAND, environment, folder, run, tree, writeFiles } from '../support/index.js';

const [CTRL_C, CTRL_D, UP] = ['\x03', '\x04', '\x1b[A'];
const PATIENCE = { timeout: 60_000, interval: 10 };

function startInTerminal(cwd, env) {
  const terminal = spawn(COMMAND[0], [COMMAND[1], 'repl'], { cwd, env, name: 'xterm', cols: 120, rows: 40 });
  let screen = '';
  terminal.onData((data) => {
    screen += data;
  });
  const exited = new Promise((resolve) => terminal.onExit(resolve));
  onTestFinished(() => terminal.kill());
  /** Presses keys, and waits until what is printed after that matches. */
  async function press(keys, pattern) {
    if (keys !== '') {
      screen = '';
      terminal.write(keys);
    }
    await vi.waitFor(() => expect(stripVTControlCharacters(screen).replaceAll('\r', '')).toMatch(pattern), PATIENCE);
  }
  /** Presses Enter, and waits for the answer and the next prompt. */
  const enter = (line, answer) => press(`${line}\r`, new RegExp(`${answer.source}[\\s\\S]*depquery> $`));
  return { press, enter, exited, write: (keys) => terminal.write(keys) };
}

test('in a terminal it completes, helps, notices an install and remembers', async () => {
  const cwd = sampleProject();
  const env = environment();
  const repl = startInTerminal(cwd, env);
  await repl.press('', /shop@1\.0\.0 has 7 packages[\s\S]*depquery> $/);
  await repl.enter('packages.[dev].({ name, version })', /esbuild +0\.25\.0\n2 rows/);
  await repl.enter('why loose-envify', /shop › react@18\.3\.1 › loose-envify/);
  await repl.enter('packages.[kind = "prod"].size()', /Try: packages\.\[not dev\]\.size\(\)\n0\n/);
  await repl.enter('packages.[dev == true]', /error: .*Write "="/);
  await repl.enter('help size.exclusive', /packages that only it needs/);

  // Readline takes a Tab that comes with other keys for pasted text.
  for (const [typed, completed] of [
    ['pack', 'ages'],
    ['.[name = "loo', 'se-envify"'],
    ['].allDependent', 's()'],
    ['.vers', 'ion'],
  ]) {
    await repl.press(typed, typed);
    await repl.press('\t', completed);
  }
  await repl.enter('', /18\.3\.1\n1\.0\.0\n/);

  await repl.press('packages.[direct\r', /\.\.\. $/);
  await repl.enter('].size()', /\n5\n/);
  await repl.press('half a line', /line$/);
  await repl.press(CTRL_C, /depquery> $/);
  await repl.press(CTRL_C, /To leave[\s\S]*depquery> $/);

  await repl.enter('packages.size()', /\n8\n/);
  writeFiles(cwd, { 'node_modules/left-pad': { name: 'left-pad', version: '1.3.0' } });
  await repl.enter(UP, /read again\.\n9\n/);
  repl.write(CTRL_D);
  expect((await repl.exited).exitCode).toBe(0);

  const next = startInTerminal(cwd, env);
  await next.press('', /depquery> $/);
  await next.enter(UP, /packages\.size\(\)\n9\n/);
  await next.enter('"https://me:hunter2@example.com".size()', /\n30\n/);
  next.write('exit\r');
  expect((await next.exited).exitCode).toBe(0);
  expect(readFileSync(join(env.HOME, '.depquery_history'), 'utf8')).toMatch(/\*\*\*@example\.com/);
});

test('from a pipe it answers each line, goes on after a mistake, and exits with the worst code', async () => {
  const lines = [
    '\uFEFFpackages.size()',
    '// a comment',
    '',
    'packages.verison',
    'packages.size() --prod',
    'depquery ls "loose-envify"',
    'query packages.[name = $name].version',
    'problems | size()',
    'serve',
    'query',
    'packages.[name = " --json"].size() --json',
  ];
  const args = ['repl', '--format', 'ndjson', '--var', 'name=react'];
  const { code, stdout, stderr } = await run(sampleProject(), args, { input: lines.join('\r\n') });
  const answers = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers).toMatchObject([8, 6, { name: 'loose-envify' }, '18.3.1', 0, 0]);
  expect(stderr).toMatch(/No field "verison"[\s\S]*"serve" runs until it is stopped[\s\S]*Give a query/);
  expect(code).toBe(2);
});

test("the install is read once, and the project's own source for each question", async () => {
  const cwd = folder(tree({ name: 'app', dependencies: { a: '1' } }, { 'a@1.0.0': {} }, { 'index.js': 'start();' }));
  const child = spawnProcess(COMMAND[0], [COMMAND[1], 'repl', '--format', 'ndjson'], { cwd, env: environment() });
  onTestFinished(() => child.kill());
  const answers = child.stdout.setEncoding('utf8')[Symbol.asyncIterator]();
  async function ask(line) {
    child.stdin.write(`${line}\n`);
    return JSON.parse((await answers.next()).value);
  }
  const version = 'findOne("a").version';
  expect(await ask(version)).toBe('1.0.0');
  // No package manager changes a manifest and nothing else, so this is seen only by reading again.
  writeFiles(cwd, { 'node_modules/a': { name: 'a', version: '1.0.1' } });
  expect(await ask(version)).toBe('1.0.0');
  expect(await ask(`reload\n${version}`)).toBe('1.0.1');
  expect(await ask('unused().size()')).toBe(1);
  writeFiles(cwd, { 'index.js': 'require("a")' });
  expect(await ask('unused().size()')).toBe(0);
});
