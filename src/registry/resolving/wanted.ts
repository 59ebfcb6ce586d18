// What a link asks a registry for, once catalogs and overrides have had their say.

import { registrySpecOf, subjectOf } from '../../../prepare/registry/origin.js';
import { nameMatcher } from '../../base/glob.js';
import { ruleFinder } from '../../collect/edges/overrides.js';
import { declaredIn } from '../../managers/common/declared.js';
import type { OverrideRule } from '../../managers/common/override-rules.js';
import { fromCatalog, parseSpec } from '../../managers/common/spec.js';
import type { Declared } from '../../managers/tree.js';
import type { EdgeRecord } from '../../model/types.js';
import { installableOf } from '../installable.js';
import { releaseAt } from '../packument.js';
import type { Subject } from '../settings.js';
import type { Draft } from './draft.js';
import { ancestorsIn } from './draft.js';
import type { Link, Usage } from './nodes.js';
import { isOwnNode, isPeer } from './nodes.js';

export interface Asked {
  subject: Subject;
  /** A range or a tag. */
  spec: string;
}

/** The override that decides this link, if one does. */
export function overrideOf(draft: Draft, { from, link }: Usage): OverrideRule | undefined {
  const { project } = draft;
  const { declared } = link;
  const rules = project.overrides.filter(
    ({ honoured, binds, target }) =>
      honoured && (binds !== 'installed' || !isOwnNode(from)) && nameMatcher(target.name)(declared.name),
  );
  if (rules.length === 0 || (isPeer(link) && project.peers.provider)) return undefined;
  const chain = [from, ...ancestorsIn(draft, from)].map(({ instance }) => instance);
  const links = new Map(chain.map((instance, at) => [instance, at > 0 ? [{ declared, to: chain[at - 1] }] : []]));
  const { range } = parseSpec(project, declared.name, declared.spec ?? '*');
  return ruleFinder(rules, links, () => {})(from.instance, declared, range)?.[0];
}

/** Sets the link's range to the one in force, and gives the spec that it comes from. */
export function applySpec(draft: Draft, use: Usage): string {
  const { link } = use;
  const { name, spec } = link.declared;
  const written = overrideOf(draft, use)?.spec ?? spec ?? '*';
  const inForce = written.startsWith('catalog:') ? (fromCatalog(draft.project, name, written) ?? written) : written;
  Object.assign(link, parseSpec(draft.project, name, inForce));
  return inForce;
}

/** Null for a workspace, a folder, git or an address. */
export function askedBy({ declared, range, aliasOf }: Link, written: string): Asked | null {
  const edge = { name: declared.name, type: declared.type, version: written, range, aliasOf, override: null };
  const subject = subjectOf([edge as EdgeRecord], undefined);
  const spec = registrySpecOf(edge as EdgeRecord)?.spec;
  return subject && spec ? { subject, spec } : null;
}

/** The dependency as its package's manifest in the registry declares it. */
export async function asPublishedBy({ shelf, project }: Draft, { from, link }: Usage): Promise<Declared | undefined> {
  if (!from.subject) return undefined;
  await shelf.load(from.subject, [from.version]);
  const packument = shelf.get(from.subject);
  const release = typeof packument === 'string' ? undefined : releaseAt(packument, from.version);
  const asked = release && declaredIn(installableOf(release).manifest, false, project.manager.habits);
  return asked?.find(({ name }) => name === link.declared.name);
}
