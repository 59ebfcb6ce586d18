// The graph that a plan works on. Nodes are never changed: each trial lays its own links over them.

import { subjectOf } from '../../../prepare/registry/origin.js';
import { groupBy } from '../../base/util.js';
import { loadExtensions } from '../../collect/edges/extensions.js';
import { declaredIn } from '../../managers/common/declared.js';
import type { Wanted } from '../../managers/common/spec.js';
import type { Declared, Instance, Tree } from '../../managers/tree.js';
import type { Project } from '../../managers/types.js';
import type { EdgeRecord, Model, PackageRecord } from '../../model/types.js';
import type { Installable } from '../installable.js';
import type { Subject } from '../settings.js';

export interface Node {
  name: string | null;
  version: string | null;
  instance: Instance;
  /** What a registry knows it as. Null for the project's own packages, and for those from git or a folder. */
  subject: Subject | null;
  /** Set if it is in the project today. */
  record?: PackageRecord;
  /** Set if it is not. */
  installable?: Installable;
  /** For a new node, they lead nowhere yet. */
  links: Link[];
}

export interface Link extends Wanted {
  declared: Declared;
  to: Node | null;
  /** Set for a dependency that is a peer too, where the manager prefers that: the range of the peer. */
  peerRange?: string;
  /** Set while the link is just as it is in the project today. */
  edge?: EdgeRecord;
}

export interface Usage {
  from: Node;
  link: Link;
}

/** The project as it is today. */
export interface Start {
  project: Project;
  model: Model;
  own: Node[];
  copiesOf(name: string): Node[];
  /** By the dependency's key. */
  usesOf(key: string): Usage[];
  dependentsOf(node: Node): Usage[];
  /** The copy at the top of node_modules, in a hoisted tree. */
  hoisted: Map<string, Node>;
  /** Only optional peers lead to these. The package manager has kept them so far, so it will again. */
  floating: Set<Node>;
}

export function isOwnNode({ instance }: Node): boolean {
  return instance.kind !== 'installed';
}

export function isPeer({ declared, peerRange }: Link): boolean {
  return declared.type === 'peer' || peerRange !== undefined;
}

/** The name that a registry has it under. */
export function realName({ aliasOf, declared }: Link): string {
  return aliasOf ?? declared.name;
}

/** An optional peer is used if it is there, but is no reason to install it. */
export function reachable(own: Node[], linksOf: (node: Node) => Link[], floating: Set<Node>): Set<Node> {
  const found = new Set(own);
  for (const node of found) {
    for (const link of linksOf(node))
      if (link.to && (!isPeer(link) || !link.declared.optional || floating.has(link.to))) found.add(link.to);
  }
  return found;
}

export function withPeerRange(link: Link, peerSpec: string | undefined): Link {
  return peerSpec === undefined
    ? link
    : { ...link, declared: { ...link.declared, peerSpec }, peerRange: peerSpec || '*' };
}

/** `tree` is the install that the model was read from, whose manifests the model may not hold. */
export async function startFrom(project: Project, model: Model, tree: Tree | null): Promise<Start> {
  const { prefersPeers, prunesOptionalPeers } = project.resolving;
  const extend = await loadExtensions(project);
  const manifests = new Map(tree?.instances.map(({ path, manifest }) => [path, manifest]));
  const records = model.packages.filter(({ extraneous }) => !extraneous);
  const incoming = groupBy(
    records.flatMap(({ deps }) => deps),
    ({ resolved }) => resolved,
  );
  const nodes = records.map((record): Node => {
    const { path, kind, name, version, bundled, packageJson } = record;
    return {
      name,
      version,
      instance: {
        path,
        kind,
        bundled,
        manifest: { ...(kind === 'installed' && manifests.get(path)), ...packageJson, name, version },
      },
      subject: subjectOf(incoming.get(path) ?? [], record),
      record,
      links: [],
    };
  });
  const byPath = new Map(nodes.map((node) => [node.instance.path, node]));
  for (const node of nodes) {
    const written = prefersPeers && !isOwnNode(node) ? declaredIn(node.instance.manifest, false, {}) : [];
    const alsoPeers = (written.length > 0 ? (extend?.(node.instance, written) ?? written) : []).filter(
      ({ peerSpec }) => peerSpec !== undefined,
    );
    node.links = (node.record as PackageRecord).deps.map((edge) => {
      const { type, name, version: spec, optional, range, aliasOf, resolved } = edge;
      const declared: Declared = { type, name, spec, optional, extension: edge.extension ? 'added' : undefined };
      const link = { declared, range, aliasOf, to: byPath.get(resolved ?? '') ?? null, edge };
      return withPeerRange(link, type === 'peer' ? undefined : alsoPeers.find((item) => item.name === name)?.peerSpec);
    });
  }
  const uses = nodes.flatMap((from) => from.links.map((link) => ({ from, link })));
  const byKey = groupBy(uses, ({ link }) => link.declared.name);
  const byTarget = groupBy(uses, ({ link }) => link.to);
  const byName = groupBy(nodes, ({ name }) => name);
  const own = nodes.filter(isOwnNode);
  const held = reachable(own, ({ links }) => links, new Set());
  const topKeyOf = ({ instance, name }: Node): string | null | undefined =>
    instance.kind === 'workspace' ? name : /^node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(instance.path)?.[1];
  return {
    project,
    model,
    own,
    copiesOf: (name) => byName.get(name) ?? [],
    usesOf: (key) => byKey.get(key) ?? [],
    dependentsOf: (node) => byTarget.get(node) ?? [],
    hoisted: new Map(nodes.flatMap((node) => (topKeyOf(node) ? [[topKeyOf(node) as string, node]] : []))),
    floating: new Set(prunesOptionalPeers ? [] : nodes.filter((node) => !held.has(node))),
  };
}
