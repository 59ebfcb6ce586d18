// `diff` and `--base`: reading two sides the same way, and comparing them.
import type { Changes } from '../../prepare/analyses/changes.js';
import type { Scope } from '../../prepare/graph/scope.js';
import { openSession, type Session } from '../collect/session.js';
import type { Source } from '../collect/source.js';
import { compareSessions, openBase, readSide } from '../compare/sides.js';
import type { CommonArgs } from './command.js';
import { readSource, scopeOf } from './input.js';
import { notice, progress } from './terminal.js';

export interface Comparison {
  changes: Changes;
  after: Session;
}

/** `current` is the working tree if it has been read already, with its scope. */
export async function compare(
  args: CommonArgs,
  beforeSide: string,
  afterSide?: string,
  current?: { source: Source; scope: Scope },
): Promise<Comparison> {
  const options = { cwd: args.cwd ?? '.', lockfile: args.lockfile };
  const before = await readSide(beforeSide, options);
  const { source: kind, scope: saved } = before.model.meta;
  const lockfile = kind === 'lockfile';

  let after: Source;
  if (afterSide !== undefined) after = await readSide(afterSide, { ...options, lockfile: lockfile || undefined });
  else if (current && (current.source.model.meta.source === kind || !current.source.project)) after = current.source;
  else after = await readSource(args.model === undefined ? { ...args, lockfile: lockfile || undefined } : args);
  if (after.model.meta.source !== kind) {
    notice(
      'One side is an install and the other a lockfile, so packages for other platforms and bundled ones can show as changes.',
    );
  }

  // A model saved with --prod or --workspace is compared with the same part of the other side.
  const asked = current?.scope ?? scopeOf(after, args);
  const scope = { prod: asked.prod || saved.prod, workspace: asked.workspace ?? saved.workspace ?? undefined };
  const session = openSession(after, { scope, progress });
  return { changes: await compareSessions(openBase(before, { scope, progress }), session), after: session };
}
