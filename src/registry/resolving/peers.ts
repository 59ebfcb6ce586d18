// What each peer gets from the packages above it, and where that is not what it asks for.

import { addTo } from '../../base/util.js';
import { accepts, acceptsPrerelease } from '../../base/versions.js';
import type { Draft } from './draft.js';
import { detach, linksIn } from './draft.js';
import type { Node, Usage } from './nodes.js';
import { isOwnNode, isPeer, reachable, realName } from './nodes.js';
import { applySpec } from './wanted.js';

/** A peer range that rejects what the project gives it. */
export interface Fault extends Usage {
  /** Null if it is given nothing. */
  found: Node | null;
  /** The project's own dependency that brings the package in. Null if the package is a workspace. */
  via: Usage | null;
  /** The project's own dependency that gives it `found`. */
  giver: Usage | null;
  /** The package, and those between it and `via`. */
  chain: Node[];
}

interface Offer extends Omit<Fault, 'from' | 'link'> {
  /** The packages on the way up all declare the peer themselves. */
  isPassedOn: boolean;
}

type Dependents = Map<Node | null, Usage[]>;

function holdingIn(draft: Draft, node: Node, key: string): Usage | null {
  const links = linksIn(draft, node).filter((link) => link.declared.name === key && link.to);
  // A workspace that has only a peer is given a copy for its own use.
  const link = links.find((item) => !isPeer(item)) ?? (isOwnNode(node) && draft.habits.installsPeers ? links[0] : null);
  return link ? { from: node, link } : null;
}

/** Goes up from a package to each nearest dependent that has a copy, or to the project's own packages. */
function offersTo(draft: Draft, dependents: Dependents, start: Node, key: string): Offer[] {
  const isStrict = draft.project.peers.provider === 'dependent';
  const offers: Offer[] = [];
  const asking = new Map([[start, { chain: [start], isPassedOn: true }]]);
  for (const [node, way] of asking) {
    const all = dependents.get(node) ?? [];
    for (const use of all.some(({ link }) => !isPeer(link)) ? all.filter(({ link }) => !isPeer(link)) : all) {
      const { from } = use;
      const isOwn = isOwnNode(from);
      const declares = linksIn(draft, from).some(({ declared }) => declared.name === key);
      const held =
        holdingIn(draft, from, key) ?? (isOwn && !isStrict ? holdingIn(draft, draft.start.own[0], key) : null);
      const found = held?.link.to ?? (from.name === key ? from : null);
      if (found || (isOwn && !declares) || (isStrict && !declares))
        offers.push({ ...way, found, via: isOwn ? use : null, giver: isOwn ? held : null });
      else if (!asking.has(from))
        asking.set(from, { chain: [...way.chain, from], isPassedOn: way.isPassedOn && declares });
    }
  }
  return offers;
}

function takes({ project: { peers } }: Draft, { from, link }: Usage, found: Node | null): boolean {
  const { name, optional } = link.declared;
  if (peers.excuses?.(from, name, found && (found.version ?? ''))) return true;
  if (!found) return optional || link.peerRange !== undefined;
  const range = link.peerRange ?? link.range;
  if (range === null || found.version === null || (optional && !peers.checksOptional)) return true;
  return (peers.takesPrereleases ? acceptsPrerelease : accepts)(range, found.version);
}

/** The peers of the new packages, and those whose name has had a link changed. */
function peersInQuestion(draft: Draft, alive: Set<Node>, keys: string[]): Usage[] {
  const kept = keys
    .flatMap((key) => draft.start.usesOf(key))
    .filter(({ from, link }) => isPeer(link) && alive.has(from));
  const fresh = [...draft.arrivals.keys()].flatMap((from) =>
    alive.has(from) ? linksIn(draft, from).flatMap((link) => (isPeer(link) ? [{ from, link }] : [])) : [],
  );
  return [...kept.map((use) => ({ from: use.from, link: detach(draft, use) })), ...fresh];
}

/** A workspace's peer is its own development copy, and each workspace that uses it has to give it one that fits. */
function faultsOfWorkspace(draft: Draft, dependents: Dependents, use: Usage): Fault[] {
  const { from, link } = use;
  link.to = (holdingIn(draft, from, link.declared.name)?.link ?? link).to;
  if (!draft.project.peers.own.includes('in-dependent')) return [];
  return offersTo(draft, dependents, from, link.declared.name)
    .filter(({ found }) => found && !takes(draft, use, found))
    .map(({ found, giver }) => ({ ...use, found, giver, via: null, chain: [] }));
}

/** For a peer that nobody gives. One that is optional takes what happens to be there. */
function leftAlone(draft: Draft, alive: Set<Node>, use: Usage): boolean {
  const { link } = use;
  const fits = (node: Node): boolean => node.name === realName(link) && takes(draft, use, node);
  if (link.peerRange !== undefined)
    return link.to !== null || draft.settled.get(link.declared.name)?.some((done) => done.link === link) === true;
  if (link.declared.optional) {
    if (link.to && !alive.has(link.to)) link.to = null;
    const top = draft.hoisted.get(link.declared.name);
    if (!link.to && top && alive.has(top) && fits(top)) link.to = top;
    return true;
  }
  if (!draft.habits.installsPeers) link.to = null;
  return !draft.habits.installsPeers || link.to !== null || draft.reasons.has(link);
}

/**
 * Points each peer in question at its copy, and opens those that the package manager would install by itself.
 * That can change which packages are there, so the caller repeats it until nothing moves.
 */
export function bindPeers(draft: Draft, alive: Set<Node>, keys: string[]): { faults: Fault[]; moved: boolean } {
  const dependents: Dependents = new Map();
  for (const from of alive) for (const link of linksIn(draft, from)) addTo(dependents, link.to, { from, link });
  // A copy that has been replaced can look alive for as long as the peers of its own dependencies point at it.
  const firm = reachable(draft.start.own, (node) => linksIn(draft, node).filter((link) => !isPeer(link)), new Set());
  const faults: Fault[] = [];
  let moved = false;
  for (const use of peersInQuestion(draft, alive, keys)) {
    const { from, link } = use;
    if (from.instance.bundled) continue;
    if (link.declared.spec !== null) applySpec(draft, use);
    if (isOwnNode(from)) {
      faults.push(...faultsOfWorkspace(draft, dependents, use));
      continue;
    }
    const before = link.to;
    // npm gives a package deep in the tree a copy of its own, where the project's has never been the right one.
    const isNested = ({ found, isPassedOn }: Offer): boolean =>
      draft.habits.reuses === 'visible' && !isPassedOn && found?.record !== undefined && !takes(draft, use, found);
    const all = offersTo(draft, dependents, from, link.declared.name).filter((offer) => !isNested(offer));
    const isFirm = ({ found }: Offer): boolean => found !== null && firm.has(found);
    const offers = all.some(isFirm) ? all.filter((offer) => !offer.found || isFirm(offer)) : all;
    const given = offers.flatMap(({ found }) => found ?? []);
    if (given.length > 0) link.to = before && given.includes(before) ? before : given[0];
    else if (!leftAlone(draft, alive, use)) draft.open.push(use);
    moved ||= link.to !== before;
    for (const { isPassedOn: _, ...offer } of offers) {
      const isMissing = !offer.found && !draft.habits.installsPeers;
      if (offer.via && (offer.found || isMissing) && !takes(draft, use, offer.found)) faults.push({ ...use, ...offer });
    }
  }
  return { faults, moved };
}
