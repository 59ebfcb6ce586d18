import { type Tagged, tagsOf } from '../../prepare/analyses/wording.js';
import type { PackageRef } from '../../prepare/query/plain.js';
import { formatNumber, labelOf } from '../../src/base/format.js';
import { type Child, h, joined } from '../core/dom.js';
import { route } from '../core/routes.js';
import { badge, muted } from './layout.js';

const CHAIN_ENDS = 5;

export function packageRoute({ path }: Pick<PackageRef, 'path'>): string {
  return route('package', path);
}

export function packageLink(pkg: PackageRef, text?: string): HTMLElement {
  const content = text ?? [
    pkg.name ?? labelOf(pkg),
    pkg.name !== null && pkg.version !== null && h('span', 'version', ` ${pkg.version}`),
  ];
  return h('a', { class: 'package-link', href: packageRoute(pkg), title: pkg.path }, content);
}

/** One link for each name and version. */
export function packageLinks(packages: PackageRef[], most: number): Child {
  const distinct = [...new Map(packages.map((pkg) => [labelOf(pkg), pkg])).values()];
  const links = joined(distinct.slice(0, most).map((pkg) => packageLink(pkg)));
  if (distinct.length <= most) return links;
  const more = h(
    'button',
    { class: 'link', onclick: () => more.replaceWith(h('span', null, packageLinks(distinct.slice(most), most * 10))) },
    `${formatNumber(distinct.length - most)} more`,
  );
  return [links, ', ', more];
}

export function chainLinks(chain: PackageRef[]): Child {
  const link = (pkg: PackageRef): Child => packageLink(pkg, pkg.name ?? labelOf(pkg));
  const hidden = chain.length - 2 * CHAIN_ENDS;
  const parts =
    hidden > 1
      ? [...chain.slice(0, CHAIN_ENDS).map(link), muted(`${hidden} more`), ...chain.slice(-CHAIN_ENDS).map(link)]
      : chain.map(link);
  return joined(parts, ' › ');
}

export function tagBadges(pkg: Tagged): Child {
  return tagsOf(pkg)
    .split(', ')
    .filter(Boolean)
    .map((tag) => [' ', badge(tag, tag === 'extraneous' ? 'warn' : 'plain')]);
}

/** A link only if it is a web address; anything else, `javascript:` included, is shown as text. */
export function externalLink(url: unknown, text?: string): Child {
  if (typeof url !== 'string' || url === '') return text ?? null;
  if (!/^https?:\/\//i.test(url)) return text ?? url;
  return h(
    'a',
    { href: url, target: '_blank', rel: 'noopener noreferrer' },
    text ?? url.replace(/^https?:\/\/(www\.)?|#readme$/gi, ''),
  );
}
