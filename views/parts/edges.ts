import type { Edge } from '../../prepare/graph/types.js';
import type { Child } from '../core/dom.js';
import { badge, code, muted, note } from './layout.js';
import { packageLink } from './links.js';
import { table } from './table.js';

export function statusBadge({ status, range }: Edge): Child {
  if (status === 'ok') return null;
  return badge(
    status === 'overridden' && range ? `overridden to ${range}` : status,
    status === 'skipped' ? 'plain' : status === 'overridden' ? 'warn' : 'bad',
  );
}

/** `end` is the side of each edge to name: what is depended on, or who depends. */
export function edgeTable(edges: Edge[], end: 'to' | 'from', first = 12): Child {
  if (edges.length === 0) return note('None.');
  return table(
    edges,
    [
      {
        cell: (edge) => [
          edge[end] ? packageLink(edge[end]) : edge.name,
          edge.aliasOf !== null && muted(` as ${edge.name}`),
        ],
      },
      { cell: ({ version }) => (version === null ? muted('range unknown') : code(version || '*')) },
      { cell: (edge) => [edge.type !== 'prod' && badge(edge.type), ' ', statusBadge(edge)], style: 'number' },
    ],
    first,
  );
}
