import type { Model, PackageRecord } from '../../src/model/types.js';
import { guardedPrototypes, guardedRegistry, guardUnrecorded } from './guards.js';
import { INTERNALS } from './internals.js';
import { complete } from './topics.js';
import type { Edge, Graph, Host, Internals, Package } from './types.js';

/** The fields that a model may lack are copied only where the prototype has no guard for them. */
function packageMaker(prototype: object, topicFields: (keyof PackageRecord)[]): (record: PackageRecord) => Package {
  const present = topicFields.filter((field) => !Object.hasOwn(prototype, field));
  // V8 makes room for a constructor's fields. From `Object.create`, each package would be a large hash table.
  function Linked(this: Record<string, unknown>, record: PackageRecord): void {
    this.path = record.path;
    this.name = record.name;
    this.version = record.version;
    this.kind = record.kind;
    this.dev = record.dev;
    this.optional = record.optional;
    this.bundled = record.bundled;
    this.extraneous = record.extraneous;
    this.intended = record.intended;
    this.depth = record.depth;
    this.sharedFiles = record.sharedFiles;
    this.os = record.os ?? null;
    this.cpu = record.cpu ?? null;
    this.deps = [];
    this.dependents = [];
    this.direct = false;

    for (let at = 0; at < present.length; at++) this[present[at]] = record[present[at]] ?? null;
  }
  Linked.prototype = prototype;
  return (record) => new (Linked as unknown as new (record: PackageRecord) => Package)(record);
}

/** Links are own properties, because jora reads no others. The graph has cycles: print it through `toPlain`. */
export function link(model: Model, host: Host, whole?: () => Graph): Graph {
  const { format, meta, manifest, overrides } = model;
  const graph = { format, meta, manifest, packages: [], overrides } as unknown as Graph;
  Object.defineProperty(graph, 'warnings', {
    enumerable: true,
    get() {
      // Each topic brings warnings of its own.
      complete(graph);
      return model.warnings;
    },
  });
  const indexOf = new Map<string, number>();
  const internals: Internals = { graph, model, host, indexOf, needed: new Map(), whole: whole ?? (() => graph) };

  const { forOwn, forInstalled, topicFields } = guardedPrototypes(internals);
  const makeOwn = packageMaker(forOwn, topicFields);
  const makeInstalled = packageMaker(forInstalled, topicFields);
  const packages = model.packages.map((record, index) => {
    indexOf.set(record.path, index);
    const pkg = record.kind === 'installed' ? makeInstalled(record) : makeOwn(record);
    if (record.registry && meta.collected.registry) pkg.registry = guardedRegistry(graph, record.registry);
    if (record.unrecorded) guardUnrecorded(graph, pkg, record.unrecorded);
    return pkg;
  });

  packages.forEach((from, index) => {
    from.deps = model.packages[index].deps.map((stored) => {
      // These fields only: `catalog` is for fixes, and a saved model may have any other.
      const { type, name, version, range, optional, resolved, status, aliasOf, override, extension } = stored;
      const to = resolved === null ? undefined : packages[indexOf.get(resolved) as number];
      const edge: Edge = {
        from,
        type,
        name,
        version,
        range,
        optional,
        resolved,
        status,
        aliasOf,
        override,
        extension,
        to,
      };
      to?.dependents.push(edge);
      if (to && from.kind !== 'installed') to.direct = true;
      return edge;
    });
  });

  graph.packages = packages;
  graph.root = packages[0];
  graph.workspaces = packages.filter((pkg) => pkg.kind === 'workspace');
  return Object.defineProperty(graph, INTERNALS, { value: internals });
}
