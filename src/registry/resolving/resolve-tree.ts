// The tree that a package manager would make of an edited project. What is locked stays, wherever it still fits.

import { unique } from '../../base/util.js';
import { declaredIn } from '../../managers/common/declared.js';
import { ownInstances } from '../../managers/common/own.js';
import { parseSpec } from '../../managers/common/spec.js';
import type { Project } from '../../managers/types.js';
import { resolveOpen } from './dependencies.js';
import type { Draft, Resolver } from './draft.js';
import { createDraft, detach, linkFor, linksIn } from './draft.js';
import type { Link, Node, Usage } from './nodes.js';
import { isOwnNode, isPeer, reachable } from './nodes.js';
import type { Fault } from './peers.js';
import { bindPeers } from './peers.js';
import { applySpec } from './wanted.js';

export interface Change {
  /** With the edits. */
  project: Project;
  /** The dependencies whose range, catalog entry or override was edited. */
  edited: string[];
  /** The transitive packages to move to the newest version in their ranges. */
  updated: string[];
  /** To find out what would work if the release-age gate let it through. */
  ignoresAge?: boolean;
}

export interface Resolution {
  draft: Draft;
  alive: Set<Node>;
  /** Those that the project has today are among them, if they are about a name that the change touches. */
  faults: Fault[];
}

/** Each round can only add packages, so this is reached by nothing but a circle of peers that keep swapping. */
const MOST_ROUNDS = 50;

function openOwnLinks(draft: Draft, edited: string[]): void {
  const { project, start } = draft;
  // The next install mends these, whatever else changes.
  const isBroken = ({ edge }: Link): boolean =>
    (edge?.status === 'missing' || edge?.status === 'invalid') && edge.type !== 'peer';
  const isOpen = (link: Link): boolean => edited.includes(link.declared.name) || isBroken(link);
  const instances = new Map(ownInstances(project).map((instance) => [instance.path, instance]));
  for (const from of start.own) {
    const { manifest, declared } = instances.get(from.instance.path) ?? from.instance;
    const links = from.links.filter((link) => !isOpen(link));
    for (const item of declared ?? declaredIn(manifest, true, project.manager.habits)) {
      const before = from.links.find(
        (link) => link.declared.name === item.name && isPeer(link) === (item.type === 'peer'),
      );
      if (before ? !isOpen(before) : !edited.includes(item.name)) continue;
      const link = { ...linkFor(project, item), to: before?.to ?? null };
      links.push(link);
      // Another workspace's range for the same name may be just as it was.
      const isSame =
        before?.to &&
        !isBroken(before) &&
        applySpec(draft, { from, link }) &&
        link.range === before.range &&
        item.spec === before.declared.spec;
      if (!isPeer(link) && !isSame) draft.open.push({ from, link });
    }
    draft.links.set(from, links);
  }
}

/** The links of packages that stay: those to update, and those whose override is not what it was. */
function openLockedLinks(draft: Draft, { edited, updated }: Change): void {
  const overridesOf = ({ overrides }: Project, key: string): string =>
    JSON.stringify(
      overrides.flatMap(({ target, spec }) => (target.name === key ? [parseSpec(draft.project, key, spec), spec] : [])),
    );
  const forced = edited.filter((key) => overridesOf(draft.project, key) !== overridesOf(draft.start.project, key));
  for (const use of unique([...updated, ...forced]).flatMap(draft.start.usesOf)) {
    const { from, link } = use;
    if (!isOwnNode(from) && !isPeer(link) && !link.to?.instance.bundled)
      draft.open.push({ from, link: detach(draft, use) });
  }
}

export async function resolveTree(resolver: Resolver, change: Change): Promise<Resolution> {
  const draft = { ...createDraft(resolver, change.project, change.updated), ignoresAge: change.ignoresAge };
  const { own, floating } = resolver.start;
  openOwnLinks(draft, change.edited);
  openLockedLinks(draft, change);
  for (let round = 0; ; round++) {
    await resolveOpen(draft);
    const alive = reachable(own, (node) => linksIn(draft, node), floating);
    const { faults, moved } = bindPeers(draft, alive, unique([...change.edited, ...draft.settled.keys()]));
    if (draft.open.length === 0 && (!moved || round >= MOST_ROUNDS)) return { draft, alive, faults };
  }
}

/** What the project's own packages get for a key. */
export function ownUses({ draft }: Resolution, key: string): Usage[] {
  return draft.start.own.flatMap((from) =>
    linksIn(draft, from).flatMap((link) => (link.declared.name === key && !isPeer(link) ? [{ from, link }] : [])),
  );
}

/** These nodes, and all that they bring. What a peer gets is brought by somebody else. */
export function below({ draft }: Resolution, nodes: Node[]): Set<Node> {
  const found = new Set(nodes);
  for (const node of found) {
    for (const link of isOwnNode(node) ? [] : linksIn(draft, node)) if (link.to && !isPeer(link)) found.add(link.to);
  }
  return found;
}
