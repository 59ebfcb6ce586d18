import { literal } from '../../prepare/queries.js';
import type { Child } from '../core/dom.js';
import { edgeRef } from '../core/markers.js';
import type { Page, PageContext } from '../core/page.js';
import { statusBadge } from '../parts/edges.js';
import { card, code, empty, facts, muted, pageHeader } from '../parts/layout.js';
import { packageLink } from '../parts/links.js';

function render({ graph, ref }: PageContext): Child[] {
  const edge = graph.packages.flatMap(({ deps }) => deps).find((item) => edgeRef(item) === ref);
  if (!edge) return [empty('No such dependency')];
  const { from, to, name, type, version, aliasOf, override } = edge;
  return [
    pageHeader(`${from.name ?? from.path} › ${name}`, 'One entry in a package.json, and what it gets.'),
    card(
      'Facts',
      `findOne(${literal(from.path)}).deps.[name = ${literal(name)} and type = ${literal(type)}]`,
      facts({
        'Declared by': packageLink(from),
        Type: type,
        'Asks for': version === null ? muted('unknown') : code(version || '*'),
        'Alias of': aliasOf,
        Override: override && code(override),
        Gets: to ? packageLink(to) : muted('nothing'),
        Status: statusBadge(edge) ?? 'ok',
      }),
    ),
  ];
}

export const edgePage: Page = { id: 'edge', title: 'Dependency', render };
