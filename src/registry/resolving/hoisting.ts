// npm's choices depend on what lies at the top of node_modules, so a plan for npm keeps track of that.

import { unique } from '../../base/util.js';
import { compareVersions } from '../../base/versions.js';
import type { Draft } from './draft.js';
import { linksIn } from './draft.js';
import type { Link, Node, Usage } from './nodes.js';
import { isOwnNode } from './nodes.js';
import { fits } from './reuse.js';

/** The links that lead to a node in this trial. */
function usesOfNode(draft: Draft, node: Node, key: string): Usage[] {
  const dependents = unique(
    [...draft.start.dependentsOf(node), ...(draft.settled.get(key) ?? [])].map(({ from }) => from),
  );
  return dependents
    .filter((from) => !draft.pruned.has(from))
    .flatMap((from) => linksIn(draft, from).flatMap((link) => (link.to === node ? [{ from, link }] : [])));
}

/**
 * When npm replaces a package, it deletes the dependencies that the new release cannot use, with all that only they
 * need. Whatever asks for one of those later gets it anew from the registry.
 */
function pruneBelow(draft: Draft, old: Node, node: Node): void {
  const isKept = ({ declared, to }: Link): boolean =>
    node.links.some((link) => link.declared.name === declared.name && to && fits(to, link));
  const doomed = new Set(old.links.flatMap((link) => (link.to && !isKept(link) ? link.to : [])));
  for (const item of doomed)
    for (const { to } of linksIn(draft, item)) if (to && to !== old && to !== node && !isOwnNode(to)) doomed.add(to);
  // A new package holds on to the copy at the top from the moment that it is placed.
  const awaited = [...draft.arrivals.keys()].flatMap((other) =>
    other === node ? [] : linksIn(draft, other).filter(({ to }) => !to),
  );
  const isNeeded = (item: Node): boolean =>
    (draft.hoisted.get(item.name ?? '') === item && awaited.some((link) => fits(item, link))) ||
    usesOfNode(draft, item, item.name ?? '').some(({ from }) => from !== old && !doomed.has(from));
  const spared = [...doomed].filter((item) => isOwnNode(item) || isNeeded(item));
  for (const item of spared)
    if (doomed.delete(item)) spared.push(...linksIn(draft, item).flatMap(({ to }) => to ?? []));
  for (const item of [old, ...doomed]) draft.pruned.add(item);
  for (const item of doomed) if (draft.hoisted.get(item.name ?? '') === item) draft.hoisted.delete(item.name ?? '');
}

/**
 * npm puts a new copy at the top if it can. There it takes the place of a lower one that all its dependents can do
 * without. Gives the links that have to look again.
 */
export function hoist(draft: Draft, { from, link }: Usage, node: Node): Usage[] {
  const key = link.declared.name;
  const old = draft.hoisted.get(key);
  draft.pruned.delete(node);
  if (draft.habits.reuses !== 'visible' || old === node) return [];
  const users = old ? usesOfNode(draft, old, key) : [];
  const canGo = compareVersions(node.version, old?.version ?? null) > 0 && users.every((use) => fits(node, use.link));
  // What the root asks for has no other place to go.
  if (old && from.instance.kind !== 'root' && !canGo) return [];
  draft.hoisted.set(key, node);
  if (old) pruneBelow(draft, old, node);
  return users;
}
