// `diff` and `--base`: reading two sides the same way, and comparing them.

import type { Changes } from '../../prepare/analyses/changes.js';
import { changesBetween } from '../../prepare/analyses/changes.js';
import { type Gap, reasonsOf, unrecordedIn } from '../../prepare/graph/gaps.js';
import type { Graph } from '../../prepare/graph/types.js';
import { isOwn } from '../../prepare/graph/walk.js';
import { DepqueryError } from '../base/errors.js';
import { labelOf } from '../base/format.js';
import type { Topic } from '../model/topics.js';
import type { Meta, Model } from '../model/types.js';
import type { AllOptions } from './open.js';
import { readSource, scopeOf, sessionOptionsFor } from './open.js';
import type { Session } from './session.js';
import { modelOf, openSession } from './session.js';
import type { Side } from './sides.js';
import { openBase, readSide } from './sides.js';

export interface Comparison {
  changes: Changes;
  /** The two models that were compared. */
  sides: [before: Model, after: Model];
  after: Session;
  /** What `--online` could not find out about the packages that changed. */
  gaps: string[];
}

export interface ComparedSides {
  before: Side;
  /** The default is the project itself. */
  after?: Side;
  /** The project itself, if it has been read already. */
  current?: Session;
}

/** The topics that a comparison reads, of those that have to be collected. */
const COMPARED: Topic[] = ['sizes', 'installScripts', 'drift', 'origins'];

async function openAfter(
  { after, current }: ComparedSides,
  kind: Meta['source'],
  options: AllOptions,
): Promise<Session> {
  const lockfile = kind === 'lockfile' || undefined;
  if (after === undefined && current && (current.base.meta.source === kind || !current.source.project)) return current;
  const source =
    after === undefined
      ? await readSource(options.model === undefined ? { ...options, lockfile } : options)
      : await readSide(after, { ...options, lockfile });
  const scope = current?.options.scope ?? scopeOf(source, options);
  return openSession(source, { ...sessionOptionsFor(source, options), scope });
}

/** What is unknown of a package that both sides have cannot be a change. */
function gapsOnlyIn(side: Graph, other: Graph): Gap[] {
  const shared = new Set(other.packages.map(labelOf));
  return (['licenses', 'installScripts', 'engines'] as const)
    .flatMap((topic) => unrecordedIn(side, topic))
    .filter((gap) => gap.package && !shared.has(labelOf(gap.package)));
}

export async function compare(sides: ComparedSides, options: AllOptions): Promise<Comparison> {
  const earlier = await readSide(sides.before, options);
  const { source: kind, scope: saved } = earlier.model.meta;
  const opened = await openAfter(sides, kind, options);
  if (opened.base.meta.source !== kind) {
    options.notice?.(
      'One side is an install and the other a lockfile, so packages for other platforms and bundled ones can show as changes.',
    );
  }
  // A model saved with --prod or --workspace is compared with the same part of the other side.
  const asked = opened.options.scope ?? {};
  const unsaved = opened.base.packages.filter((pkg) => isOwn(pkg) && saved.workspaces?.includes(pkg.path) === false);
  const scope = {
    prod: asked.prod || saved.prod,
    workspace: asked.workspace ?? saved.workspace ?? undefined,
    excludeWorkspaces: [...(asked.excludeWorkspaces ?? []), ...unsaved.map(({ path }) => path)],
  };
  const after = opened.with({ scope });
  const before = openBase(earlier, { ...sessionOptionsFor(earlier, options), scope });
  if ([before, after].some(({ base }) => base.meta.installed === 'none'))
    throw new DepqueryError('One side has nothing installed and no lockfile, so there is nothing to compare.');
  // Each topic that turns up missing means linking the graph once more, so those that both sides can have are named.
  const has = ({ base, saves }: Session, topic: Topic): boolean => base.meta.collected[topic] || saves.includes(topic);
  const expected = COMPARED.filter((topic) => has(before, topic) && has(after, topic));
  const read =
    (left: Graph) =>
    (right: Graph): Comparison => ({
      changes: changesBetween(left, right),
      sides: [modelOf(left), modelOf(right)],
      after,
      gaps: options.online ? reasonsOf([...gapsOnlyIn(right, left), ...gapsOnlyIn(left, right)]) : [],
    });
  return before.run((left) => after.run(read(left), expected), expected);
}

/** The session, with the `changes` since `base` for its queries to read. */
export async function withBase(current: Session, base: Side | undefined, options: AllOptions): Promise<Session> {
  if (base === undefined) return current;
  const { changes, sides } = await compare({ before: base, current }, options);
  return current.with({ changes, sides });
}
