// From the input flags to a session.
import { resolve } from 'node:path';
import { installCommand } from '../../prepare/analyses/problems.js';
import { DepqueryError } from '../../prepare/errors.js';
import { plural } from '../../prepare/format.js';
import type { Scope } from '../../prepare/graph/scope.js';
import { relativePath } from '../collect/paths.js';
import { openSession, type Session } from '../collect/session.js';
import { type ReadOptions, readProject, type Source, savedSource } from '../collect/source.js';
import type { Model } from '../model/types.js';
import type { CommonArgs } from './command.js';
import { escapeLine } from './output/escape.js';
import { notice, progress } from './terminal.js';
import { tunedForScan } from './tuning.js';

const WARNINGS_SHOWN = 5;

export interface InputOptions extends Pick<ReadOptions, 'manifestsOnly' | 'expectSizes' | 'lean' | 'directOnly'> {
  /** Keep the whole monorepo even when started inside a workspace. */
  wholeProject?: boolean;
  /** With `--base`, give the graph its `changes`. */
  compares?: boolean;
}

export async function readSource(
  { cwd = '.', model, lockfile, scanner }: CommonArgs,
  options: InputOptions = {},
): Promise<Source> {
  if (model === undefined) {
    const read = (): Promise<Source> => readProject({ ...options, cwd, lockfile, scanner });
    // A lockfile's parser does gain from the optimiser, and the thread that measures files would start slowly.
    return options.expectSizes || options.directOnly || lockfile ? read() : tunedForScan(read);
  }
  if (lockfile || scanner)
    throw new DepqueryError(`--model and --${lockfile ? 'lockfile' : 'scanner'} are two sources; give one.`);
  return savedSource((await import('../model/read.js')).readModel(model));
}

/** `-w` takes a name, a path from the project's root, or a path from where the user stands. */
function workspaceArgument({ model, project }: Source, { workspace, cwd = '.' }: CommonArgs): string | undefined {
  if (
    workspace === undefined ||
    !project ||
    model.packages.some(({ name, kind }) => kind !== 'installed' && name === workspace)
  ) {
    return workspace;
  }
  const fromHere = relativePath(project.root, resolve(cwd, workspace));
  return model.packages.some(({ path, kind }) => kind !== 'installed' && path === fromHere) ? fromHere : workspace;
}

export function scopeOf(source: Source, args: CommonArgs, { wholeProject }: InputOptions = {}): Scope {
  const workspace = workspaceArgument(source, args);
  if (workspace !== undefined || source.workspace === null || wholeProject) return { prod: args.prod, workspace };
  const root = relativePath(process.cwd(), source.project?.root ?? '.');
  notice(`In workspace ${escapeLine(source.workspace)}. For the whole monorepo, pass -C ${root}`);
  return { prod: args.prod, workspace: source.workspace };
}

function installNotice({ meta }: Model, { prod }: CommonArgs): string[] {
  if (meta.installed === 'none') return [`Nothing is installed. Run ${installCommand(meta)}.`];
  return meta.installed === 'production' && !prod
    ? ['This is a production-only install: devDependencies are absent.']
    : [];
}

export async function openInput(args: CommonArgs, options: InputOptions = {}): Promise<Session> {
  const source = await readSource(args, options);
  if (!options.manifestsOnly) [...source.notices, ...installNotice(source.model, args)].forEach(notice);
  // A saved model may be somebody else's, so its names go to a registry only on request.
  const mayAsk = source.project !== null || args.online || args.offline || args.registry !== undefined;
  const network = mayAsk ? { cwd: args.cwd ?? '.', registry: args.registry, offline: args.offline } : undefined;
  const scope = scopeOf(source, args, options);
  const base = options.compares ? args.base : undefined;
  const comparison =
    base === undefined ? null : await (await import('./changes.js')).compare(args, base, undefined, { source, scope });
  return openSession(source, { scope, progress, network, changes: comparison?.changes });
}

export function reportWarnings({ warnings }: Model): void {
  for (const { path, message } of warnings.slice(0, WARNINGS_SHOWN))
    notice(`warning: ${escapeLine(`${path} ${message}`)}`);
  const rest = warnings.length - WARNINGS_SHOWN;
  if (rest > 0) notice(`${plural(rest, 'more warning')}; "depquery query warnings" lists them.`);
}

/** Says what an answer lacks. True if it lacks anything, which means exit code 2. */
export function reportGaps(gaps: string[]): boolean {
  for (const gap of gaps.slice(0, WARNINGS_SHOWN)) notice(`incomplete: ${escapeLine(gap)}.`);
  if (gaps.length > WARNINGS_SHOWN) notice(`incomplete: and ${plural(gaps.length - WARNINGS_SHOWN, 'more reason')}.`);
  return gaps.length > 0;
}
