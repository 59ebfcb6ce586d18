// One of the project's own dependencies, as the search sees it in each trial.

import { linksIn } from '../../registry/resolving/draft.js';
import type { Node, Usage } from '../../registry/resolving/nodes.js';
import { isPeer } from '../../registry/resolving/nodes.js';
import { ownUses } from '../../registry/resolving/resolve-tree.js';
import type { Planner, Trial } from './planner.js';

/** One of the project's own dependencies, wherever it has the same version. */
export interface Direct {
  key: string;
  uses: Usage[];
}

/** `uses` may be a trial's, and a move is made of today's. */
export function directOf({ start }: Planner, uses: Usage[]): Direct {
  const key = uses[0].link.declared.name;
  const owners = new Set(uses.map(({ from }) => from));
  return { key, uses: start.usesOf(key).filter(({ from, link }) => owners.has(from) && !isPeer(link)) };
}

export function copyIn(trial: Trial, { key, uses }: Direct): Node | null {
  return ownUses(trial, key).find((use) => uses.some(({ from }) => from === use.from))?.link.to ?? null;
}

/** From `node` up to `top`, by the shortest way. */
export function chainTo({ draft }: Trial, top: Node | null, node: Node): Node[] {
  const chains = new Map(top ? [[top, [top]]] : []);
  for (const [at, chain] of chains) {
    if (at === node) return chain;
    for (const link of linksIn(draft, at))
      if (link.to && !isPeer(link) && !chains.has(link.to)) chains.set(link.to, [link.to, ...chain]);
  }
  return [node];
}
