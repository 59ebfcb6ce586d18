import type { Model, PackageRecord, Topic } from '../../src/model/types.js';
import { INTERNALS } from './internals.js';
import { MissingData, TOPICS } from './topics.js';
import type { Edge, Graph, Host, Internals, Package } from './types.js';

type Guard = [field: string, descriptor: PropertyDescriptor];

/** A lockfile may lack these for what it lists, but the project's own manifests are always read. */
const KNOWN_FOR_OWN: Topic[] = ['licenses', 'engines'];

function guardsFor(topics: Topic[], model: Model, host: Host): Guard[] {
  return topics.flatMap((topic) => {
    const descriptor: PropertyDescriptor = {
      // Spreading a package then collects what is on disk, and leaves out what cannot be had.
      enumerable: host.canCollect?.(topic) ?? false,
      get(this: Package): never {
        // The project's own imports take a moment to read, and everybody's take many seconds.
        const request = topic === 'imports' && this.kind !== 'installed' ? 'own' : undefined;
        throw new MissingData(topic, model.meta, request);
      },
    };
    return TOPICS[topic].fields.map((field): Guard => [field, descriptor]);
  });
}

/** Copies field by field, leaving out the guarded ones: turning a value into a getter would deoptimise the object. */
function packageMaker(guards: Guard[], internals: Internals): (record: PackageRecord) => Package {
  const guarded = new Set(guards.map(([field]) => field));
  const plain = Object.values(TOPICS).flatMap(({ fields }) => fields.filter((field) => !guarded.has(field)));
  const hidden = { value: internals };
  return (record) => {
    const { path, name, version, kind, dev, optional, bundled, extraneous, intended, depth, sharedFiles, packageJson } =
      record;
    const pkg: Record<string, unknown> = {
      path,
      name,
      version,
      kind,
      dev,
      optional,
      bundled,
      extraneous,
      intended,
      depth,
      sharedFiles,
      deps: [],
      packageJson,
    };
    for (const field of plain) pkg[field] = record[field] ?? null;
    for (const guard of guards) Object.defineProperty(pkg, guard[0], guard[1]);
    Object.defineProperty(pkg, 'dependents', { value: [] });
    return Object.defineProperty(pkg, INTERNALS, hidden) as unknown as Package;
  };
}

/** Links are own properties, because jora reads no others, and not enumerable, so nothing walks into a cycle. */
export function link(model: Model, host: Host, whole?: () => Graph): Graph {
  const { format, meta, manifest, overrides, warnings } = model;
  const graph = { format, meta, manifest, packages: [], overrides, warnings } as unknown as Graph;
  const internals: Internals = { graph, model, host, indexOf: new Map(), whole: whole ?? (() => graph) };

  const absent = (Object.keys(TOPICS) as Topic[]).filter((topic) => !meta.collected[topic]);
  const hasOwnImports = Array.isArray(model.packages[0].imports);
  const absentForOwn = absent.filter(
    (topic) => !KNOWN_FOR_OWN.includes(topic) && !(topic === 'imports' && hasOwnImports),
  );
  const makeInstalled = packageMaker(guardsFor(absent, model, host), internals);
  const makeOwn = packageMaker(guardsFor(absentForOwn, model, host), internals);
  graph.packages = model.packages.map((record, index) => {
    internals.indexOf.set(record.path, index);
    return record.kind === 'installed' ? makeInstalled(record) : makeOwn(record);
  });

  model.packages.forEach((record, index) => {
    const from = graph.packages[index] as Package;
    const fromLink = { value: from };
    for (const stored of record.deps) {
      const target = stored.resolved === null ? undefined : internals.indexOf.get(stored.resolved);
      const to = target === undefined ? undefined : graph.packages[target];
      const edge = { ...stored } as Edge;
      Object.defineProperty(edge, 'from', fromLink);
      Object.defineProperty(edge, 'to', { value: to });
      from.deps.push(edge);
      to?.dependents.push(edge);
    }
  });

  graph.root = graph.packages[0] as Package;
  graph.workspaces = graph.packages.filter((pkg) => pkg.kind === 'workspace');
  return Object.defineProperty(graph, INTERNALS, { value: internals });
}
