// The dominator tree as rectangles: each is what dropping that package frees.

import { sizeOf } from '../../prepare/analyses/size.js';
import { dominanceOf } from '../../prepare/graph/dominance.js';
import type { Graph, Package } from '../../prepare/graph/types.js';
import { isOwn, usedPackages } from '../../prepare/graph/walk.js';
import { labelOf } from '../../src/base/format.js';
import { groupBy, memoizeWeakly, sum } from '../../src/base/util.js';
import { route } from '../core/routes.js';
import { packageRoute } from './links.js';
import type { Tile } from './treemap.js';

/** `shared` holds what several direct dependencies need, so that no single one frees it. */
export type Owner = Package | 'top' | 'shared';

export function ownerOf(graph: Graph, pkg: Package): Owner {
  const owner = dominanceOf(graph).ownerOf(pkg);
  if (owner && !isOwn(owner)) return owner;
  return pkg.dependents.some(({ from }) => isOwn(from)) ? 'top' : 'shared';
}

const ownedBy = memoizeWeakly((graph: Graph) => groupBy(usedPackages(graph), (pkg) => ownerOf(graph, pkg)));

export function sizeTiles(graph: Graph, owner: Owner): Tile[] {
  const owned = ownedBy(graph);
  const tiles = (owned.get(owner) ?? []).map((pkg): Tile => {
    const zooms = owned.has(pkg);
    return {
      label: pkg.name ?? labelOf(pkg),
      amount: sizeOf(pkg).exclusive,
      href: zooms ? route('sizes', pkg.path) : packageRoute(pkg),
      inside: zooms ? () => sizeTiles(graph, pkg) : undefined,
    };
  });
  if (owner === 'top') {
    const amount = sum(owned.get('shared') ?? [], (pkg) => sizeOf(pkg).exclusive);
    tiles.push({
      label: 'Shared by several',
      amount,
      href: route('sizes', null, { shared: '1' }),
      inside: () => sizeTiles(graph, 'shared'),
      quiet: true,
    });
  } else if (owner !== 'shared') {
    tiles.push({
      label: 'its own files',
      amount: sizeOf(owner).exclusive - sum(tiles, ({ amount }) => amount),
      href: packageRoute(owner),
    });
  }
  return tiles;
}
