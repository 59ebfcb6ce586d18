// Finds the lowest release of a dependency that reaches a goal and leaves no new peer conflict. Where that release
// needs others to move, it tries their releases in turn, lowest first too.

import type { Way } from '../../../prepare/plan/types.js';
import { acceptsPrerelease } from '../../base/versions.js';
import type { Node } from '../../registry/resolving/nodes.js';
import type { Fault } from '../../registry/resolving/peers.js';
import type { Direct } from './direct.js';
import { chainTo, copyIn, directOf } from './direct.js';
import type { Attempt } from './moves.js';
import { isMovable } from './moves.js';
import type { Planner, Trial } from './planner.js';
import { addPeer, releasesOf, updatesOf, withMove } from './steps.js';

export interface Question {
  from: Attempt;
  direct: Direct;
  /** The dependencies that must stay as they are in `from`. */
  fixed: string[];
  /** The conflicts that are somebody else's to lift, by `keyOfFault`. */
  tolerated: Set<string>;
  /** What is to be rid of, beside peer conflicts: the packages in a trial that are still in the way. */
  unwanted?(trial: Trial): Node[];
}

export interface Answer extends Way {
  /** Null if nothing gets there. */
  attempt: Attempt | null;
}

/** How many trees are resolved for one question. After that, only the newest release of each major version is tried. */
export const MOST_TRIALS = 400;
const TRIALS_FOR_MAJORS = 100;
/** After this many for all questions together, each goes straight to the major versions. */
const MOST_IN_ALL = 3000;

interface Search extends Question {
  planner: Planner;
  trialsLeft: number;
  majorsOnly: boolean;
  /** How many dependencies could not be resolved before the search began. */
  unresolved: number;
}

/** Without the version of the package that has the range: a release that is no better has the same fault. */
export function keyOfFault({ from, link, found, via }: Fault): string {
  return [from.name, link.declared.name, found?.version, via?.from.instance.path, via?.link.declared.name].join(' ');
}

function unresolvedCount({ draft, alive }: Trial): number {
  const failed = [...draft.settled.values()].flat().filter(({ from, link }) => alive.has(from) && !link.to);
  return failed.filter(({ link }) => !link.declared.optional && link.range !== null && draft.reasons.has(link)).length;
}

/** Why finding no release may not mean that there is none. */
function obstacle({ shelf }: Planner, copy: Node | null, { uses }: Direct): string | null {
  if (copy && !copy.subject) return 'it does not come from a registry';
  if (!uses.every(isMovable)) return 'it is patched, or is not declared in a package.json';
  const found = copy?.subject && shelf.get(copy.subject);
  const [failure] = [...shelf.failures].map(([name, cause]) => `${name} could not be looked up: ${cause}`);
  return typeof found === 'string' ? found : (failure ?? null);
}

async function run(search: Search, attempt: Attempt): Promise<Trial | null> {
  const trial = search.trialsLeft-- > 0 ? await search.planner.trial(attempt) : null;
  // A release that cannot be installed is no answer, though nothing in what is missing of it is in the way.
  return trial && unresolvedCount(trial) <= search.unresolved ? trial : null;
}

/** The first way to be rid of all that is in the way, or null. */
async function clear(search: Search, attempt: Attempt, fixed: string[]): Promise<Attempt | null> {
  const trial = await run(search, attempt);
  if (!trial) return null;
  const faults = trial.faults.filter((item) => !search.tolerated.has(keyOfFault(item)));
  const [node] = search.unwanted?.(trial) ?? [];
  const [fault] = faults;
  if (!node && !fault) return attempt;

  const chain = node ? chainTo(trial, copyIn(trial, search.direct), node) : fault.chain;
  for (const next of updatesOf(search.planner, attempt, chain)) {
    const updated = await run(search, next);
    const isGone =
      updated &&
      (node
        ? !search.unwanted?.(updated).includes(node)
        : !updated.faults.some((item) => keyOfFault(item) === keyOfFault(fault)));
    const done = isGone && (await clear(search, next, fixed));
    if (done) return done;
  }
  if (node) return null;

  const peer = fault.link.declared.name;
  for (const next of fault.found || fixed.includes(peer) ? [] : await addPeer(search.planner, trial, fault)) {
    const done = await clear(search, next, [...fixed, peer]);
    if (done) return done;
  }
  for (const side of ['via', 'giver'] as const) {
    const key = fault[side]?.link.declared.name;
    const uses = faults.flatMap((item) => (key && item[side]?.link.declared.name === key ? item[side] : []));
    const direct = uses.length > 0 ? directOf(search.planner, uses) : null;
    for (const { version, objection } of direct ? await releasesOf(search, trial, direct, fixed) : []) {
      if (objection || (side === 'giver' && !acceptsPrerelease(fault.link.range ?? '*', version))) continue;
      const done = await clear(search, withMove(attempt, { ...(direct as Direct), version }), [
        ...fixed,
        key as string,
      ]);
      if (done) return done;
    }
  }
  return null;
}

async function scan(search: Search): Promise<Pick<Answer, 'attempt' | 'lowest' | 'passedOver'>> {
  const { from, direct, fixed } = search;
  const trial = await search.planner.trial(from);
  // A dependency that the project lacks is not held: adding it is the way out.
  const held = direct.uses.length > 0 ? [...fixed, direct.key] : fixed;
  const asItIs = await clear(search, from, held);
  if (asItIs) {
    const lowest =
      copyIn(trial, direct)?.version ?? asItIs.moves.find(({ key }) => key === direct.key)?.version ?? null;
    return { attempt: asItIs, lowest, passedOver: null };
  }
  const candidates = await releasesOf(search, trial, direct, fixed);
  // The releases with an objection come last, and only to say what was passed over.
  for (const { version, objection } of candidates.toSorted((a, b) => Number(!!a.objection) - Number(!!b.objection))) {
    const start = objection?.reason === 'age' ? { ...from, ignoresAge: true } : from;
    const attempt = await clear(search, withMove(start, { ...direct, version }), held);
    if (attempt)
      return objection
        ? { attempt: null, lowest: null, passedOver: objection }
        : { attempt, lowest: version, passedOver: null };
  }
  return { attempt: null, lowest: null, passedOver: null };
}

export async function lowestRelease(planner: Planner, question: Question): Promise<Answer> {
  const first = await planner.trial(question.from);
  const trialsLeft = planner.spent() < MOST_IN_ALL ? MOST_TRIALS : 0;
  const search = { ...question, planner, trialsLeft, majorsOnly: false, unresolved: unresolvedCount(first) };
  let found = await scan(search);
  const stopped = search.trialsLeft < 0;
  if (stopped) found = await scan({ ...search, trialsLeft: TRIALS_FOR_MAJORS, majorsOnly: true });
  const { moves, updated } = found.attempt ?? question.from;
  const needs = moves
    .slice(question.from.moves.length)
    .filter(({ key }) => key !== question.direct.key)
    .map(({ key, uses, version }) => ({
      name: key,
      before: uses[0]?.link.to?.version ?? null,
      after: version as string,
    }));
  const copy = copyIn(first, question.direct);
  if (copy?.subject) await planner.shelf.load(copy.subject);
  const error =
    found.attempt || question.fixed.includes(question.direct.key) ? null : obstacle(planner, copy, question.direct);
  return { ...found, needs, updates: updated.slice(question.from.updated.length), stopped, error };
}
