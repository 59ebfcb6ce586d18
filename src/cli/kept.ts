// A project that stays loaded while any number of commands run on it, as in the REPL and the MCP server.

import { statSync } from 'node:fs';
import type { Graph } from '../../prepare/graph/types.js';
import { watchedFiles } from '../report/watch.js';
import { type AllOptions, openProject, scopeOf, sessionOptionsFor } from '../session/open.js';
import type { Session } from '../session/session.js';
import type { Command, CommonArgs, ExitCode } from './command.js';
import { openInput, withOpener } from './input.js';
import { type Captured, capture, clearProgress, notice, reportError } from './terminal.js';

export interface KeptProject {
  /** Prints as the command does by itself. A failure is printed too, and gives 2. */
  run(command: Command, args: CommonArgs): Promise<ExitCode>;
  /** The same, but nothing is printed. */
  capture(command: Command, args: CommonArgs): Promise<Captured & { code: ExitCode }>;
  /** What a command without flags would get. It throws if the project cannot be read. */
  session(): Promise<Session>;
  /** The next command reads the project again. */
  forget(): void;
}

interface Loaded {
  session: Session;
  /** One for each scope, because a session keeps its graphs. */
  views: Map<string, Session>;
  files: string[];
  state: string;
}

function stateOf(files: string[]): string {
  return files
    .map((file) => {
      try {
        const { mtimeMs, ino, size } = statSync(file);
        return `${mtimeMs} ${ino} ${size}`;
      } catch {
        return '';
      }
    })
    .join();
}

/** Shows `see` each graph that a question was answered from. */
function observed(session: Session, see: (graph: Graph) => void): Session {
  return {
    ...session,
    run: (read, expected) =>
      session.run((graph) => {
        see(graph);
        return read(graph);
      }, expected),
    async ask(query) {
      const answer = await session.ask(query);
      see(answer.graph);
      return answer;
    },
    with: (options) => observed(session.with(options), see),
  };
}

async function load(options: AllOptions): Promise<Loaded> {
  // Later commands may need what this one could do without.
  const session = await openProject({ ...options, lean: false, directOnly: false, manifestsOnly: false });
  const { project } = session.source;
  const files = [...(project ? watchedFiles(project) : []), options.model, options.config].filter(
    (file) => typeof file === 'string',
  );
  return { session, views: new Map([[viewKey(options), session]]), files, state: stateOf(files) };
}

function sourceKey({ cwd, model, lockfile, scanner, online, offline, registry }: AllOptions): string {
  return JSON.stringify([cwd, model, lockfile, scanner, online, offline, registry]);
}

function viewKey({ prod, workspace, excludeWorkspaces, config, followCwd, imports, readmes }: AllOptions): string {
  return JSON.stringify([prod, workspace, excludeWorkspaces, config, followCwd, imports, readmes]);
}

function viewOf({ session, views }: Loaded, options: AllOptions): Session {
  const source = { ...session.source, model: session.base };
  const view =
    views.get(viewKey(options)) ??
    session.with({ scope: scopeOf(source, options), include: sessionOptionsFor(source, options).include });
  views.set(viewKey(options), view);
  return view;
}

/** `defaults` are the flags of every command that does not give its own. Commands run one after another. */
export function keepProject(defaults: CommonArgs): KeptProject {
  const loaded = new Map<string, Loaded>();
  async function open(options: AllOptions): Promise<Session> {
    const key = sourceKey(options);
    let found = loaded.get(key);
    if (found && found.state !== stateOf(found.files)) {
      notice('The project has changed, so it is read again.');
      loaded.delete(key);
      found = undefined;
    }
    // An answer from an empty install needs its reason each time.
    if (found?.session.base.meta.installed === 'none') found = undefined;
    found ??= await load(options);
    loaded.set(key, found);
    // The project's own source is too much to watch, so what was read from it serves one command only.
    return observed(viewOf(found, options), ({ meta: { collected } }) => {
      if (collected.ownImports && !found.session.base.meta.collected.ownImports) loaded.delete(key);
    });
  }

  let queue: Promise<unknown> = Promise.resolve();
  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const next = queue.then(() => withOpener(open, work)).finally(clearProgress);
    queue = next.catch(() => {});
    return next;
  }
  async function attempt(command: Command, args: CommonArgs): Promise<ExitCode> {
    const given = Object.entries(args).filter(([, value]) => value !== undefined);
    try {
      return await command.run({ ...defaults, ...Object.fromEntries(given) });
    } catch (error) {
      return reportError(error);
    }
  }

  return {
    run: (command, args) => inTurn(() => attempt(command, args)),
    capture: (command, args) =>
      inTurn(async () => {
        const { result, ...output } = await capture(() => attempt(command, args));
        return { ...output, code: result };
      }),
    session: () => inTurn(() => openInput(defaults)),
    forget: () => loaded.clear(),
  };
}
