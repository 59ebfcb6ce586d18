// A resolved tree as an ordinary model, so that every question can be asked of it.

import { setReachSizes } from '../../../prepare/graph/sizes.js';
import { buildModel, settle } from '../../collect/build.js';
import { originOf } from '../../collect/origins/collect.js';
import type { Placer } from '../../collect/origins/registries.js';
import { registryPlacer } from '../../collect/origins/registries.js';
import { fromRegistry } from '../../managers/common/origin.js';
import { ownInstances } from '../../managers/common/own.js';
import type { Instance } from '../../managers/tree.js';
import type { Model, PackageRecord } from '../../model/types.js';
import { scriptsOf } from '../fill-tree.js';
import type { Installable } from '../installable.js';
import type { Subject } from '../settings.js';
import { linksIn } from './draft.js';
import type { Link, Node } from './nodes.js';
import { isOwnNode } from './nodes.js';
import type { Resolution } from './resolve-tree.js';

const NOT_TOLD = 'the registry does not say';

/** What a package's record holds that does not follow from its edges. */
const FACTS = [
  'license',
  'engines',
  'os',
  'cpu',
  'installScripts',
  'sharedFiles',
  'origin',
  'patched',
  'packageJson',
  'unrecorded',
  'unrecordedCause',
] as const;

function instancesOf({ draft, alive }: Resolution, place: Placer): Map<Node, Instance> {
  const manifests = new Map(ownInstances(draft.project).map(({ path, manifest }) => [path, manifest]));
  const instanceOf = (node: Node): Instance => ({
    ...node.instance,
    manifest: (isOwnNode(node) && manifests.get(node.instance.path)) || node.instance.manifest,
    declared: linksIn(draft, node).map(({ declared }) => declared),
    ...(node.installable && {
      installScripts: scriptsOf(node.instance.manifest, {}),
      origin:
        originOf([
          place(fromRegistry(node.installable.tarball, node.installable.integrity), node.subject as Subject),
        ]) ?? undefined,
      patched: false,
    }),
  });
  return new Map([...alive].map((node) => [node, instanceOf(node)]));
}

function withPublished(record: PackageRecord, { size, abbreviated }: Installable, hasSizes: boolean): PackageRecord {
  const unrecorded = [...(hasSizes && !size ? ['sizes'] : []), ...(abbreviated && !record.license ? ['licenses'] : [])];
  return {
    ...record,
    size: hasSizes && size ? { self: size.bytes, files: size.files, total: size.bytes, exclusive: size.bytes } : null,
    ...(unrecorded.length > 0 && { unrecorded, unrecordedCause: NOT_TOLD }),
  };
}

/** `today` is the project's model, with the topics that the planned one is to have. */
export async function plannedModel(resolution: Resolution, today: Model): Promise<Model> {
  const { draft, alive } = resolution;
  const instances = instancesOf(resolution, await registryPlacer(draft.project));
  const nodes = new Map([...alive].map((node) => [node.instance.path, node]));
  const linkOf = (path: string, name: string, type: string | undefined): Link | undefined =>
    linksIn(draft, nodes.get(path) as Node).find(({ declared }) => declared.name === name && declared.type === type);
  const topics = (['manifests', 'licenses', 'engines', 'installScripts', 'origins'] as const).filter(
    (topic) => today.meta.collected[topic],
  );
  const model = await buildModel(draft.project, {
    source: today.meta.source,
    layout: today.meta.layout,
    instances: [...instances.values()],
    resolve: (from, name, declared) => instances.get(linkOf(from.path, name, declared?.type)?.to as Node) ?? null,
    records: [...topics, 'drift'],
    warnings: [],
  });

  const known = new Map(today.packages.map((record) => [record.path, record]));
  const hasSizes = today.meta.collected.sizes;
  const packages = model.packages.map((built): PackageRecord => {
    const { installable } = nodes.get(built.path) as Node;
    if (installable) return withPublished(built, installable, hasSizes);
    const record = known.get(built.path) as PackageRecord;
    // An edge that has not changed keeps its verdict, which took the lockfile and the whole install to reach.
    const deps = built.deps.map((edge) => {
      const before = linkOf(built.path, edge.name, edge.type)?.edge;
      return before?.resolved === edge.resolved ? before : edge;
    });
    const facts =
      built.kind === 'installed' ? FACTS.filter((field) => field in record).map((field) => [field, record[field]]) : [];
    return { ...built, ...Object.fromEntries(facts), size: record.size && { ...record.size }, deps };
  });
  settle(packages, draft.project);
  if (hasSizes) setReachSizes(packages);
  const collected = { ...model.meta.collected, sizes: hasSizes };
  return { ...model, meta: { ...model.meta, installed: 'all', collected }, packages, drift: [] };
}
