import { plural } from '../base/format.js';
import { decodeText } from '../io/text.js';
import type { Model } from '../model/types.js';
import type { AllOptions, ClientOptions, OpenOptions } from '../session/open.js';
import { openProject } from '../session/open.js';
import type { Session } from '../session/session.js';
import type { CommonArgs } from './command.js';
import { escapeLine } from './output/escape.js';
import { notice, progress } from './terminal.js';
import { TUNES_SIZES, tunedForScan, tuneForSize, tuneForTwoTrees } from './tuning.js';

const WARNINGS_SHOWN = 5;

export interface InputOptions extends ClientOptions {
  /** With `--base`, give the graph its `changes`. */
  compares?: boolean;
}

export function optionsOf(args: CommonArgs & OpenOptions, options: InputOptions = {}): AllOptions {
  const { cwd, model, lockfile, scanner, prod, workspace, registry, offline, online, imports, readmes } = args;
  return {
    ...{ cwd, model, lockfile, scanner, prod, workspace, registry, offline, online, imports, readmes },
    config: args.config,
    excludeWorkspaces: args.excludeWorkspace,
    followCwd: true,
    progress,
    notice: (message) => notice(escapeLine(message)),
    ...options,
  };
}

type Opener = (options: AllOptions) => Promise<Session>;

let keptOpener: Opener | null = null;

/** While `work` runs, commands get their sessions from `opener`. Only one such work may run at a time. */
export async function withOpener<Result>(opener: Opener, work: () => Promise<Result>): Promise<Result> {
  keptOpener = opener;
  try {
    return await work();
  } finally {
    keptOpener = null;
  }
}

/** Empty in a terminal, and on a kept project, where stdin carries the questions themselves. */
export async function readStdin(): Promise<string> {
  return process.stdin.isTTY || keptOpener ? '' : decodeText(Buffer.concat(await process.stdin.toArray()));
}

/** Measuring files is a part of reading an install, if sizes will be asked for. */
async function scan(options: AllOptions): Promise<Session> {
  const session = await openProject(options);
  if (options.expectSizes) await session.model(['sizes']);
  return session;
}

export async function openInput(args: CommonArgs, more: InputOptions = {}): Promise<Session> {
  const options = optionsOf(args, more);
  if (args.base !== undefined) tuneForTwoTrees();
  const isScan = args.model === undefined && !more.directOnly && (TUNES_SIZES || !more.expectSizes);
  const session = await (keptOpener?.(options) ?? (isScan ? tunedForScan(() => scan(options)) : openProject(options)));
  tuneForSize(session.base.packages.length);
  if (!more.compares || args.base === undefined) return session;
  return (await import('../session/compare.js')).withBase(session, args.base, optionsOf(args));
}

export function reportWarnings({ warnings }: Pick<Model, 'warnings'>): void {
  for (const { path, message } of warnings.slice(0, WARNINGS_SHOWN))
    notice(`warning: ${escapeLine(`${path} ${message}`)}`);
  const rest = warnings.length - WARNINGS_SHOWN;
  if (rest > 0) notice(`${plural(rest, 'more warning')}; a model saved by "depquery collect" has them all.`);
}

/** Says what an answer lacks. True if it lacks anything, which means exit code 2. */
export function reportGaps(gaps: string[]): boolean {
  for (const gap of gaps.slice(0, WARNINGS_SHOWN)) notice(`incomplete: ${escapeLine(gap)}.`);
  if (gaps.length > WARNINGS_SHOWN) notice(`incomplete: and ${plural(gaps.length - WARNINGS_SHOWN, 'more reason')}.`);
  return gaps.length > 0;
}
