// One trial's tree while it is being resolved: the links that differ from today's, and what is still open.

import { keyOfSubject } from '../../../prepare/registry/origin.js';
import { loadExtensions } from '../../collect/edges/extensions.js';
import { bundledNames, declaredIn } from '../../managers/common/declared.js';
import { parseSpec } from '../../managers/common/spec.js';
import type { Declared, Instance } from '../../managers/tree.js';
import type { Project, Resolving } from '../../managers/types.js';
import { installableOf } from '../installable.js';
import type { Release } from '../packument.js';
import type { Subject } from '../settings.js';
import type { Link, Node, Start, Usage } from './nodes.js';
import { withPeerRange } from './nodes.js';
import type { Shelf } from './shelf.js';

/** What all the trials of a plan share. */
export interface Resolver {
  start: Start;
  shelf: Shelf;
  habits: Resolving;
  /** The same node each time for one release. */
  nodeFor(subject: Subject, release: Release): Node;
}

export interface Draft extends Resolver {
  /** With the trial's edits. */
  project: Project;
  ignoresAge?: boolean;
  /** The names whose locked versions count for nothing. */
  unlocked: Set<string>;
  /** The links that this trial has copied, and may change. */
  links: Map<Node, Link[]>;
  /** The links that have no version yet. */
  open: Usage[];
  /** Every link that got its version in this trial, by its key. */
  settled: Map<string, Usage[]>;
  /** For each new node, the dependent that brought it, and the node whose place it took. */
  arrivals: Map<Node, { parent: Node; replaces: Node | null }>;
  hoisted: Map<string, Node>;
  /** What npm has deleted along the way. */
  pruned: Set<Node>;
  /** Why a link leads nowhere. */
  reasons: Map<Link, string>;
}

export async function createResolver(start: Start, shelf: Shelf): Promise<Resolver> {
  const { project } = start;
  const extend = await loadExtensions(project);
  const habits = project.resolving;
  const nodes = new Map<string, Node>();

  function create(subject: Subject, release: Release): Node {
    const { name } = subject;
    const { version } = release;
    const installable = installableOf(release);
    const manifest = { name, version, ...installable.manifest };
    const path = `node_modules/.planned/${`${keyOfSubject(subject)}@${version}`.replace(/[/:]/g, '+')}/node_modules/${name}`;
    const instance: Instance = { path, kind: 'installed', manifest, bundled: false };
    const written = declaredIn(manifest, false, project.manager.habits);
    // What it bundles comes in its tarball, whatever the registry has.
    const bundled = project.manager.habits.unbundles ? [] : bundledNames(manifest);
    const links = (extend?.(instance, written) ?? written)
      .filter((declared) => !bundled.includes(declared.name))
      .map((declared) =>
        withPeerRange(linkFor(project, declared), habits.prefersPeers ? declared.peerSpec : undefined),
      );
    return { name, version, instance, subject, installable, links };
  }

  function nodeFor(subject: Subject, release: Release): Node {
    const key = `${keyOfSubject(subject)}@${release.version}`;
    const node = nodes.get(key) ?? create(subject, release);
    nodes.set(key, node);
    return node;
  }
  return { start, shelf, habits, nodeFor };
}

export function linkFor(project: Project, declared: Declared): Link {
  return { declared, ...parseSpec(project, declared.name, declared.spec ?? '*'), to: null };
}

export function createDraft(resolver: Resolver, project: Project, unlocked: string[]): Draft {
  return {
    ...resolver,
    project,
    unlocked: new Set(unlocked),
    links: new Map(),
    open: [],
    settled: new Map(),
    arrivals: new Map(),
    hoisted: new Map(resolver.start.hoisted),
    pruned: new Set(),
    reasons: new Map(),
  };
}

export function linksIn(draft: Draft, node: Node): Link[] {
  return draft.links.get(node) ?? node.links;
}

/** This trial's own copy of a link, which it may change. */
export function detach(draft: Draft, { from, link }: Usage): Link {
  const links = draft.links.get(from) ?? [...from.links];
  draft.links.set(from, links);
  const at = links.findIndex(
    ({ declared }) => declared.name === link.declared.name && declared.type === link.declared.type,
  );
  const { edge: _edge, ...copy } = links[at] ?? link;
  if (at !== -1 && links[at].edge) links[at] = copy;
  return links[at] ?? copy;
}

/** The chain of dependents above a node, the nearest first. Where there are several, it is the first. */
export function ancestorsIn(draft: Draft, node: Node): Node[] {
  const chain = new Set<Node>();
  const parentOf = (child: Node): Node | undefined =>
    draft.arrivals.get(child)?.parent ??
    draft.start.dependentsOf(child).find(({ from }) => (from.record?.depth ?? 0) < (child.record?.depth ?? 0))?.from;
  for (let at = parentOf(node); at && !chain.has(at); at = parentOf(at)) chain.add(at);
  return [...chain];
}
