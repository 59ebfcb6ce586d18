// Queries and commands, one after another, on a project that is read once.

import { DepqueryError } from '../../base/errors.js';
import { labelOf, plural } from '../../base/format.js';
import { compareText, unique } from '../../base/util.js';
import { type Command, type CommonArgs, type ExitCode, type Invocation, nameOf } from '../command.js';
import { type KeptProject, keepProject } from '../kept.js';
import { escapeLine } from '../output/escape.js';
import { createScreen } from '../output/screen.js';
import { quickParse } from '../quick-parse.js';
import { capture, notice, reportError, writeLines } from '../terminal.js';
import { complete } from './complete.js';
import { help } from './help.js';
import { commandIn, readLine, withoutLeadIn } from './line.js';
import { pipedLines, typedLines } from './prompt.js';

/** These run until they are stopped. */
const ENDLESS = ['repl', 'mcp', 'serve'];

function isUsable(command: Command): boolean {
  return !ENDLESS.includes(nameOf(command));
}

interface Repl {
  kept: KeptProject;
  commands: Command[];
  /** The flags of the REPL itself. */
  given: CommonArgs & { var?: string[] };
}

async function invocationOf(line: string, { commands, given }: Repl): Promise<Invocation | null> {
  const { query, words } = readLine(line, commands);
  const invocation =
    quickParse(commands, words) ?? (await (await import('../parse.js')).parseWithYargs(commands, words));
  if (!invocation) return null;
  const { command } = invocation;
  const args: Repl['given'] = invocation.args;
  // `sbom` and others have formats of their own.
  const takesFormat = command.options.format?.choices?.includes(given.format ?? 'json') && !args.format && !args.json;
  const more = {
    ...(takesFormat && { format: given.format, json: given.json }),
    ...(query !== undefined && { jora: query }),
    var: [...(given.var ?? []), ...(args.var ?? [])],
  };
  return { command, args: { ...args, ...more } };
}

async function answer(line: string, repl: Repl): Promise<ExitCode> {
  const { kept, commands } = repl;
  const usable = commands.filter(isUsable);
  const [, topic] = /^(?:\.?help|--help|\?)(?:\s+|$)(.*)$/s.exec(line) ?? [];
  if (topic !== undefined) {
    await writeLines(help(await createScreen('', undefined), topic, usable));
    return 0;
  }
  if (/^\.?reload$/.test(line)) {
    kept.forget();
    await greet(kept);
    return 0;
  }
  const endless = commandIn(line, commands);
  if (endless && !isUsable(endless))
    throw new DepqueryError(`"${nameOf(endless)}" runs until it is stopped, so start it in a terminal of its own.`);
  const invocation = await invocationOf(line, repl);
  return invocation ? kept.run(invocation.command, invocation.args) : 0;
}

async function greet(kept: KeptProject): Promise<void> {
  const { root, packages } = await (await kept.session()).graph([]);
  const count = packages.filter(({ kind }) => kind === 'installed').length;
  if (process.stdin.isTTY)
    notice(`${escapeLine(labelOf(root))} has ${plural(count, 'package')}. Type a query or a command, or "help".`);
}

async function packageNames(kept: KeptProject): Promise<string[]> {
  // Nothing may be printed into the line that is being typed.
  const { result } = await capture(async () => (await kept.session()).graph([]));
  const names = result.packages.flatMap(({ name }) => (name === null || name !== escapeLine(name) ? [] : name));
  return unique(names).sort(compareText);
}

/** From a pipe, the exit code is the highest of any line. */
export async function runRepl(given: Repl['given'], commands: Command[]): Promise<ExitCode> {
  const kept = keepProject({ ...given, format: undefined, json: undefined });
  await greet(kept);
  const usable = commands.filter(isUsable);
  const isTyped = process.stdin.isTTY;
  let worst: ExitCode = 0;
  for await (const entry of isTyped
    ? typedLines((text) => complete(text, usable, () => packageNames(kept)))
    : pipedLines()) {
    const line = withoutLeadIn(entry.trim());
    if (/^(\.?exit|quit)$/.test(line)) break;
    if (line === '' || /^(\/\/|# ).*$/.test(line)) continue;
    const code = await answer(line, { kept, commands, given }).catch(reportError);
    if (code > worst) worst = code;
  }
  return isTyped ? 0 : worst;
}
