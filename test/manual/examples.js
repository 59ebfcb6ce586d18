// Runs the examples of a page, and puts what they print into its text.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { COMMANDS } from '../../src/cli/commands/index.js';
import { parseWithYargs } from '../../src/cli/parse.js';
import { quickParse } from '../../src/cli/quick-parse.js';
import * as stdout from '../../src/cli/stdout.js';
import { reportError } from '../../src/cli/terminal.js';
import { COMMAND, environment, folder } from '../support/index.js';

/** A comment on the line before an example may name the project that it runs on. */
const EXAMPLE = /^((?:<!-- project: (\S+) -->\n)?```console\n)(.*?)^```/gms;

/** `screensOf` takes all of a page's examples, each with its `project` and typed `lines`, and gives the text of each. */
export async function withOutputs(text, screensOf) {
  const examples = [...text.matchAll(EXAMPLE)].map(([, , project, block]) => ({
    project,
    lines: [...block.matchAll(/^(?:\$|depquery>) (.*)$/gm)].map(([, line]) => line),
  }));
  if (examples.length === 0) throw new Error('The page has no example.');
  const screens = await screensOf(examples);
  return text.replace(EXAMPLE, (_, opening) => `${opening}${screens.shift()}\`\`\``);
}

/** Types the examples into one REPL. A screen has both streams, in the order of printing. */
export function replScreens(cwd, examples) {
  const file = join(folder(), 'screen.txt');
  const screen = openSync(file, 'w');
  // A query that is only a text prints that text, which stands in for the prompt.
  const typed = (line) => `${JSON.stringify(`depquery> ${line}`)}\n${line}\n`;
  spawnSync(COMMAND[0], [COMMAND[1], 'repl', '--format', 'table'], {
    cwd,
    env: environment(),
    input: examples.map(({ lines }) => lines.map(typed).join('')).join('"(next)"\n'),
    stdio: ['pipe', screen, screen],
  });
  closeSync(screen);
  return readFileSync(file, 'utf8').split('(next)\n');
}

/** What a terminal shows of one command. It runs in this process, because starting each would take too long. */
async function screenOf(words, redirect) {
  const printed = { screen: '', file: '' };
  const divert = (owner, method, to) =>
    vi.spyOn(owner, method).mockImplementation((text) => {
      printed[to] += text;
      return true;
    });
  const { command, args } = quickParse(COMMANDS, words) ?? (await parseWithYargs(COMMANDS, words));
  const asInTerminal = redirect || args.json || !command.options.format ? {} : { format: args.format ?? 'table' };
  const spies = [
    divert(stdout, 'writeOutput', redirect ? 'file' : 'screen'),
    divert(process.stderr, 'write', 'screen'),
  ];
  // Progress is shown only once a process has run for a while.
  spies.push(vi.spyOn(process, 'uptime').mockReturnValue(0));
  const code = await command.run({ ...args, ...asInTerminal }, COMMANDS).catch(reportError);
  for (const spy of spies) spy.mockRestore();
  if (redirect) writeFileSync(redirect, printed.file);
  return { code, screen: printed.screen };
}

/** A very small shell: it knows `depquery`, `cat`, `git`, `echo $?`, quotes and `> file`. */
function shell() {
  let lastCode = 0;
  return async (line) => {
    const [program, ...words] = [...line.matchAll(/(["'])(.*?)\1|\S+/g)].map(([word, , quoted]) => quoted ?? word);
    if (line === 'echo $?') return `${lastCode}\n`;
    if (program === 'cat') return readFileSync(words[0], 'utf8');
    if (program === 'git') return spawnSync('git', words, { encoding: 'utf8' }).output.join('');
    if (program !== 'depquery') throw new Error(`An example cannot run "${line}".`);
    const redirect = words.at(-2) === '>' ? words.splice(-2)[1] : null;
    const { code, screen } = await screenOf(words, redirect);
    lastCode = code;
    return screen;
  };
}

/** Runs the examples one after another. `folderOf` gives the folder of the project that an example names. */
export async function shellScreens(folderOf, examples) {
  const start = process.cwd();
  const run = shell();
  const screens = [];
  try {
    for (const { project, lines } of examples) {
      process.chdir(folderOf(project));
      let screen = '';
      for (const line of lines) screen += `$ ${line}\n${await run(line)}`;
      screens.push(screen);
    }
  } finally {
    process.chdir(start);
  }
  return screens;
}
