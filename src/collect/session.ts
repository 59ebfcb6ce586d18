// A source with its graph, which collects more whenever a query turns out to need it.

import { type Scope, scopeModel } from '../../prepare/graph/scope.js';
import { MissingData } from '../../prepare/graph/topics.js';
import type { Graph, Host } from '../../prepare/graph/types.js';
import { prepareGraph } from '../../prepare/index.js';
import { combine, covers, EVERYTHING } from '../../prepare/registry/need.js';
import type { ImportsRequest } from '../model/import-types.js';
import type { RegistryRequest } from '../model/registry-types.js';
import type { PackageRecord, Topic } from '../model/types.js';
import type { NetworkOptions } from '../registry/settings.js';
import { linkedBins } from './contents/bins.js';
import { collectEntries } from './contents/entries.js';
import { listFiles } from './contents/list.js';
import { collectManifests } from './contents/manifests.js';
import { collectReadmes, readReadme } from './contents/readmes.js';
import type { Source } from './source.js';
import type { FileContext, Progress } from './types.js';

export interface SessionOptions {
  scope?: Scope;
  progress?: Progress;
  changes?: Host['changes'];
  /** Without this, the registry is never asked. */
  network?: NetworkOptions & { cwd: string };
}

/** For the topics that are collected in parts: which part, where the query does not say. */
type Requests = Partial<Record<Topic, unknown>>;

export interface Session {
  source: Source;
  options: SessionOptions;
  graph(): Graph;
  /** Collects each topic that can be had and is not there yet. */
  collect(topics: Topic[], requests?: Requests): Promise<void>;
  /** Runs `read`, again after collecting if it meets a fact that is not there yet. It must have no side effects. */
  run<Result>(read: (graph: Graph) => Result, requests?: Requests): Promise<Result>;
}

/** Resolves to whether it added anything. */
type Collector = (request: unknown) => Promise<boolean>;

function fileCollectors(context: FileContext): Partial<Record<Topic, Collector>> {
  const { collected } = context.model.meta;
  const once =
    (topic: Topic, collect: () => void | Promise<void>): Collector =>
    async () => {
      if (collected[topic]) return false;
      await collect();
      collected[topic] = true;
      return true;
    };
  const manifests = once('manifests', () => collectManifests(context));
  const afterManifests =
    (collector: Collector): Collector =>
    async (request) =>
      [await manifests(request), await collector(request)].includes(true);
  return {
    manifests,
    sizes: once('sizes', async () => (await import('./contents/sizes.js')).collectSizes(context)),
    entries: afterManifests(once('entries', () => collectEntries(context))),
    installScripts: afterManifests(once('installScripts', () => collectEntries(context))),
    imports: afterManifests(async (request = 'all') =>
      (await import('./imports/collect.js')).collectImports(context, request as ImportsRequest),
    ),
    readmes: once('readmes', () => collectReadmes(context)),
  };
}

function fileHost(context: FileContext): Host {
  const { model, store } = context;
  const recordAt = (path: string): PackageRecord =>
    model.packages.find((record) => record.path === path) as PackageRecord;
  return {
    readme: (path) => readReadme(store, path),
    files: (path) => listFiles(context, recordAt(path)),
    linkedBins: (path) => linkedBins(context, recordAt(path)),
  };
}

export function openSession(source: Source, options: SessionOptions = {}): Session {
  const { scope, progress = () => {}, network, changes } = options;
  const { model, project, tree, headStart } = source;
  const files = project && tree?.store ? { model, project, tree, store: tree.store, progress, headStart } : null;
  const collectors = files ? fileCollectors(files) : {};
  if (network) {
    collectors.registry = async (asked) => {
      const request = combine((asked as RegistryRequest | undefined) ?? EVERYTHING, model.registryData?.request);
      if (covers(model.registryData?.request, request)) return false;
      const { openClient } = await import('../registry/client.js');
      const { collectRegistry } = await import('../registry/collect.js');
      const client = await openClient(project?.root ?? network.cwd, model.meta.packageManager, network);
      await collectRegistry(model, scopeModel(model, scope ?? {}), request, client, progress);
      return true;
    };
  }
  // Only what is on disk counts as free to collect: `known()` must not start network requests or parse every file.
  const host: Host = {
    ...(files && fileHost(files)),
    changes,
    canCollect: (topic) => topic in collectors && topic !== 'registry' && topic !== 'imports',
  };

  let current: Graph | undefined;
  const graph = (): Graph => {
    current ??= prepareGraph(model, scope, host);
    return current;
  };
  async function add(topic: Topic, request?: unknown): Promise<boolean> {
    const added = (await collectors[topic]?.(request)) ?? false;
    if (added) current = undefined;
    return added;
  }

  return {
    source,
    options,
    graph,
    async collect(topics, requests = {}) {
      for (const topic of topics) await add(topic, requests[topic]);
    },
    async run(read, requests = {}) {
      for (;;) {
        try {
          return read(graph());
        } catch (error) {
          if (!(error instanceof MissingData) || !(await add(error.topic, error.request ?? requests[error.topic])))
            throw error;
        }
      }
    },
  };
}
