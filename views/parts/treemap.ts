// The dominator tree as rectangles: each is what dropping that package frees.
import { hierarchy, treemap as layOut } from 'd3-hierarchy';
import { sizeOf } from '../../prepare/analyses/size.js';
import { dominanceOf } from '../../prepare/graph/dominance.js';
import type { Graph, Package } from '../../prepare/graph/types.js';
import { isOwn, usedPackages } from '../../prepare/graph/walk.js';
import { formatBytes, formatNumber, labelOf } from '../../src/base/format.js';
import { groupBy, memoizeWeakly, sum } from '../../src/base/util.js';
import { type Child, h } from '../core/dom.js';
import { route } from '../core/routes.js';
import { packageRoute } from './links.js';

/** `shared` holds what several direct dependencies need, so that no single one frees it. */
export type Owner = Package | 'top' | 'shared';

interface Tile {
  label: string;
  bytes: number;
  href: string | null;
  /** Whose tiles go inside it. */
  owner?: Owner;
  quiet?: boolean;
}

const SMALLEST_AREA = 260;
const TITLE_HEIGHT = 22;
const LEVELS = 3;
const HUES = [245, 200, 160, 30, 335, 280, 95, 10, 180, 55];

export function ownerOf(graph: Graph, pkg: Package): Owner {
  const owner = dominanceOf(graph).ownerOf(pkg);
  if (owner && !isOwn(owner)) return owner;
  return pkg.dependents.some(({ from }) => isOwn(from)) ? 'top' : 'shared';
}

const ownedBy = memoizeWeakly((graph: Graph) => groupBy(usedPackages(graph), (pkg) => ownerOf(graph, pkg)));

function tilesOf(graph: Graph, owner: Owner): Tile[] {
  const owned = ownedBy(graph);
  const tiles = (owned.get(owner) ?? []).map((pkg): Tile => {
    const zooms = owned.has(pkg);
    return {
      label: pkg.name ?? labelOf(pkg),
      bytes: sizeOf(pkg).exclusive,
      href: zooms ? route('sizes', pkg.path) : packageRoute(pkg),
      owner: zooms ? pkg : undefined,
    };
  });
  if (owner === 'top') {
    const bytes = sum(owned.get('shared') ?? [], (pkg) => sizeOf(pkg).exclusive);
    tiles.push({
      label: 'Shared by several',
      bytes,
      href: route('sizes', null, { shared: '1' }),
      owner: 'shared',
      quiet: true,
    });
  } else if (owner !== 'shared') {
    tiles.push({
      label: 'its own files',
      bytes: sizeOf(owner).exclusive - sum(tiles, ({ bytes }) => bytes),
      href: packageRoute(owner),
    });
  }
  return tiles.filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
}

function draw(graph: Graph, owner: Owner, width: number, height: number, level: number): Child {
  const all = tilesOf(graph, owner);
  const smallest = (sum(all, ({ bytes }) => bytes) * SMALLEST_AREA) / (width * height);
  const small = all.filter(({ bytes }) => bytes < smallest);
  const rest: Tile = {
    label: `${formatNumber(small.length)} smaller`,
    bytes: sum(small, ({ bytes }) => bytes),
    href: null,
    quiet: true,
  };
  const tiles = small.length > 1 ? [...all.slice(0, -small.length), rest] : all;

  const top = hierarchy<Tile>({ ...rest, bytes: 0 }, (tile) => (tiles.includes(tile) ? null : tiles)).sum(
    ({ bytes }) => bytes,
  );
  const placed =
    layOut<Tile>()
      .size([width, height])
      .paddingInner(level === 1 ? 3 : 2)(top).children ?? [];
  return placed.map(({ data: tile, x0, y0, x1, y1 }, at) => {
    const [across, down] = [x1 - x0, y1 - y0];
    // In per cent, so that the map follows the window without being drawn again.
    const place = `left:${(100 * x0) / width}%;top:${(100 * y0) / height}%;width:${(100 * across) / width}%;height:${(100 * down) / height}%`;
    const nests = tile.owner !== undefined && level < LEVELS && across > 90 && down > 70;
    const caption = across > 38 &&
      down > 18 && [h('b', null, tile.label), (nests || down > 38) && h('span', null, formatBytes(tile.bytes))];
    return h(
      'div',
      {
        class: `tile${tile.quiet ? ' quiet' : ''}${nests ? ' nests' : ''}`,
        style: level === 1 ? `${place};--hue:${HUES[at % HUES.length]}` : place,
      },
      h('a', { href: tile.href, title: `${tile.label}: ${formatBytes(tile.bytes)}` }, caption),
      nests && h('div', 'inside', draw(graph, tile.owner as Owner, across - 6, down - TITLE_HEIGHT - 3, level + 1)),
    );
  });
}

export function treemap(graph: Graph, owner: Owner, width: number, height: number): HTMLElement {
  return h('div', { class: 'treemap', style: `height:${height}px` }, draw(graph, owner, width, height, 1));
}
