// Gives each open link a version, one level of the tree at a time, so that the requests of a level run together.

import { addTo, memoize, objectOf, stringsOf } from '../../base/util.js';
import type { Draft } from './draft.js';
import { detach } from './draft.js';
import { hoist } from './hoisting.js';
import type { Node, Usage } from './nodes.js';
import { isPeer, realName } from './nodes.js';
import { reusable } from './reuse.js';
import type { Asked } from './wanted.js';
import { applySpec, askedBy, asPublishedBy } from './wanted.js';

function runsHere({ instance: { manifest } }: Node): boolean {
  const allows = (field: unknown, here: () => string): boolean => {
    const names = stringsOf([field].flat()).filter((name) => name !== 'any');
    const wanted = names.filter((name) => !name.startsWith('!'));
    return names.length === 0 || (!names.includes(`!${here()}`) && (wanted.length === 0 || wanted.includes(here())));
  };
  return (
    allows(manifest.os, () => process.platform) &&
    allows(manifest.cpu, () => process.arch) &&
    (process.platform !== 'linux' || allows(manifest.libc, () => libcOf(process.platform)))
  );
}

const libcOf = memoize((_platform: string): string =>
  objectOf(objectOf(process.report.getReport()).header).glibcVersionRuntime ? 'glibc' : 'musl',
);

/** pnpm's lockfile has no ranges, so the registry has to say what a package that stays asks for. */
async function recoverSpec(draft: Draft, use: Usage): Promise<void> {
  use.link.declared = (await asPublishedBy(draft, use)) ?? use.link.declared;
}

function arrive(draft: Draft, node: Node, { from, link }: Usage, replaces: Node | null): void {
  const before = draft.arrivals.get(from)?.replaces?.links.find(({ declared }) => declared.name === link.declared.name);
  draft.arrivals.set(node, { parent: from, replaces: replaces ?? before?.to ?? null });
  const links = node.links.map((item) => ({ ...item }));
  draft.links.set(node, links);
  for (const item of links) if (!isPeer(item)) draft.open.push({ from: node, link: item });
}

function fromRegistry(draft: Draft, { subject, spec }: Asked): Node | string {
  const release = draft.shelf.pick(subject, spec, draft.ignoresAge);
  if (typeof release === 'string') return release;
  const isSame = (node: Node): boolean =>
    node.version === release.version && node.subject !== null && !node.instance.bundled;
  return draft.start.copiesOf(subject.name).find(isSame) ?? draft.nodeFor(subject, release);
}

function choose(draft: Draft, use: Usage, written: string): Node | string | null {
  // pnpm's `-` takes the dependency away.
  if (written === '-') return null;
  const request = askedBy(use.link, written);
  const workspace = written.startsWith('workspace:') && draft.start.own.find(({ name }) => name === realName(use.link));
  return (
    workspace || reusable(draft, use) || (request ? fromRegistry(draft, request) : 'it does not come from a registry')
  );
}

function settle(draft: Draft, use: Usage, written: string): void {
  const { link } = use;
  const before = link.to;
  link.to = null;
  const chosen = choose(draft, use, written);
  addTo(draft.settled, link.declared.name, use);
  if (typeof chosen === 'string') draft.reasons.set(link, chosen);
  if (typeof chosen === 'string' || chosen === null) return;
  // A lockfile holds the packages of every platform, and an install only those of this one.
  if (link.declared.optional && draft.start.model.meta.source === 'disk' && !chosen.record && !runsHere(chosen)) return;
  link.to = chosen;
  if (!chosen.record && !draft.arrivals.has(chosen)) arrive(draft, chosen, use, before);
  for (const other of hoist(draft, use, chosen))
    if (!isPeer(other.link)) draft.open.push({ from: other.from, link: detach(draft, other) });
}

export async function resolveOpen(draft: Draft): Promise<void> {
  while (draft.open.length > 0) {
    const level = draft.open.splice(0);
    await Promise.all(level.filter(({ link }) => link.declared.spec === null).map((use) => recoverSpec(draft, use)));
    // What nobody can tell the range of stays where it is.
    const known = level.filter(({ link }) => link.declared.spec !== null);
    const specs = known.map((use) => applySpec(draft, use));
    const load = (use: Usage, at: number): Promise<void> | undefined => {
      const request = askedBy(use.link, specs[at]);
      return request && !reusable(draft, use) ? draft.shelf.load(request.subject, [request.spec]) : undefined;
    };
    const loads = known.map(load);
    for (const [at, use] of known.entries()) {
      // An earlier link of this level may have taken the place of the copy that this one was going to use.
      await (loads[at] ?? load(use, at));
      settle(draft, use, specs[at]);
    }
  }
}
