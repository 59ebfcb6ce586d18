// Amounts as rectangles, each of which may hold more.
import { hierarchy, treemap as layOut } from 'd3-hierarchy';
import { formatBytes, formatNumber } from '../../src/base/format.js';
import { sum } from '../../src/base/util.js';
import { type Child, h, replace } from '../core/dom.js';

export interface Tile {
  label: string;
  amount: number;
  href: string | null;
  inside?(): Tile[];
  quiet?: boolean;
}

type Format = (amount: number) => string;

const SMALLEST_AREA = 260;
const TITLE_HEIGHT = 22;
const LEVELS = 3;
const HUES = [245, 200, 160, 30, 335, 280, 95, 10, 180, 55];

function draw(given: Tile[], format: Format, width: number, height: number, level: number): Child {
  const all = given.filter(({ amount }) => amount > 0).sort((a, b) => b.amount - a.amount);
  const smallest = (sum(all, ({ amount }) => amount) * SMALLEST_AREA) / (width * height);
  const small = all.filter(({ amount }) => amount < smallest);
  const rest: Tile = {
    label: `${formatNumber(small.length)} smaller`,
    amount: sum(small, ({ amount }) => amount),
    href: null,
    quiet: true,
  };
  const tiles = small.length > 1 ? [...all.slice(0, -small.length), rest] : all;

  const whole = { ...rest, amount: 0 };
  const top = hierarchy<Tile>(whole, (tile) => (tile === whole ? tiles : null)).sum(({ amount }) => amount);
  const placed =
    layOut<Tile>()
      .size([width, height])
      .paddingInner(level === 1 ? 3 : 2)(top).children ?? [];
  return placed.map(({ data: tile, x0, y0, x1, y1 }, at) => {
    const [across, down] = [x1 - x0, y1 - y0];
    // In per cent, so that the map follows the window without being drawn again.
    const place = `left:${(100 * x0) / width}%;top:${(100 * y0) / height}%;width:${(100 * across) / width}%;height:${(100 * down) / height}%`;
    const inside = level < LEVELS && across > 90 && down > 70 ? tile.inside?.() : undefined;
    const caption = across > 38 &&
      down > 18 && [h('b', null, tile.label), (inside || down > 38) && h('span', null, format(tile.amount))];
    return h(
      'div',
      {
        class: `tile${tile.quiet ? ' quiet' : ''}${inside ? ' nests' : ''}`,
        style: level === 1 ? `${place};--hue:${HUES[at % HUES.length]}` : place,
      },
      h('a', { href: tile.href, title: `${tile.label}: ${format(tile.amount)}` }, caption),
      inside && h('div', 'inside', draw(inside, format, across - 6, down - TITLE_HEIGHT - 3, level + 1)),
    );
  });
}

export function treemap(tiles: Tile[], height: number, format: Format = formatBytes): HTMLElement {
  const element = h('div', { class: 'treemap', style: `height:${height}px` });
  // Its width is known once it is in the page, which is before the page is painted.
  requestAnimationFrame(() => replace(element, draw(tiles, format, Math.max(280, element.clientWidth), height, 1)));
  return element;
}
