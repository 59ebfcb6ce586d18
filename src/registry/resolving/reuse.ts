// Package managers take a version that is there already before they ask the registry. Each has its own idea of "there".

import { accepts, compareVersions } from '../../base/versions.js';
import type { Draft } from './draft.js';
import { ancestorsIn, linksIn } from './draft.js';
import type { Link, Node, Usage } from './nodes.js';
import { isOwnNode, isPeer, realName } from './nodes.js';

export function fits({ name, version, instance }: Node, link: Link): boolean {
  return name === realName(link) && !instance.bundled && link.range !== null && accepts(link.range, version);
}

function targetOf(links: Link[], key: string): Node | null | undefined {
  return links.find(({ declared }) => declared.name === key)?.to;
}

/** npm looks only at the copy that Node would find from the dependent. */
function visible(draft: Draft, { from, link }: Usage): Node | undefined {
  const key = link.declared.name;
  const top = draft.hoisted.get(key);
  // A package that takes the place of another one gets its node_modules too.
  const nested = (node: Node): Node | null | undefined => {
    const folder = draft.arrivals.get(node)?.replaces ?? node;
    const copy = targetOf(linksIn(draft, node), key) ?? targetOf(folder.links, key);
    return !copy || copy === top || copy === draft.start.hoisted.get(key) || draft.pruned.has(copy) ? null : copy;
  };
  const isNested = (node: Node): boolean => !isOwnNode(node) && draft.hoisted.get(node.name ?? '') !== node;
  const folders = [from];
  for (const above of ancestorsIn(draft, from)) if (isNested(folders.at(-1) as Node)) folders.push(above);
  return folders.map(nested).find(Boolean) ?? top;
}

/** Workspaces are linked only where that is asked for, so they are no copies to take. */
function anyCopy(draft: Draft, { from, link }: Usage): Node | undefined {
  const key = link.declared.name;
  const before = targetOf(draft.arrivals.get(from)?.replaces?.links ?? [], key);
  if (before && fits(before, link)) return before;
  const fresh = (draft.settled.get(key) ?? []).flatMap((use) => use.link.to ?? []);
  const highest = (copies: Node[]): Node | undefined =>
    copies.filter((node) => node.subject && fits(node, link)).sort((a, b) => compareVersions(b.version, a.version))[0];
  return highest(draft.start.copiesOf(realName(link))) ?? highest(fresh);
}

function sameRange({ start }: Draft, { link }: Usage): Node | undefined {
  const isSame = (other: Link): boolean =>
    !isPeer(other) && other.range === link.range && other.to !== null && fits(other.to, link);
  return start.usesOf(link.declared.name).find((use) => isSame(use.link))?.link.to ?? undefined;
}

export function reusable(draft: Draft, use: Usage): Node | undefined {
  const { link } = use;
  // A tag or an address has no range to compare, but its lockfile entry holds for as long as it is written the same.
  if (link.range === null) {
    const isSame = ({ declared, to }: Link): boolean => to !== null && declared.spec === link.declared.spec;
    return draft.start.usesOf(link.declared.name).find((other) => isSame(other.link))?.link.to ?? undefined;
  }
  if (draft.unlocked.has(link.declared.name)) return undefined;
  const found = { visible, any: anyCopy, 'same-range': sameRange }[draft.habits.reuses](draft, use);
  return found && fits(found, link) ? found : undefined;
}
