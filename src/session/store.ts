// Collects each topic of one source once, and hands out the model with just the topics that are asked for.
// All that it hands out is redacted, and nothing else in a session reads the source.

import { homedir } from 'node:os';
import { resolve } from 'node:path';
import type { Scope } from '../../prepare/graph/scope.js';
import { scopeModel } from '../../prepare/graph/scope.js';
import type { Host } from '../../prepare/graph/types.js';
import { memoize } from '../base/util.js';
import { linkedBins } from '../collect/contents/bins.js';
import { listFiles } from '../collect/contents/list.js';
import { readReadme } from '../collect/contents/readmes.js';
import type { Source } from '../collect/source.js';
import { collectorsFor } from '../collect/topics.js';
import type { FileContext, Progress } from '../collect/types.js';
import { managerOf } from '../managers/index.js';
import type { Layer } from '../model/layers.js';
import { withLayer } from '../model/layers.js';
import type { Redactor } from '../model/redact/index.js';
import { createRedactor } from '../model/redact/index.js';
import type { Topic } from '../model/topics.js';
import { ALL_TOPICS, TOPICS, withPrerequisites } from '../model/topics.js';
import type { Model, PackageRecord } from '../model/types.js';
import type { NetworkOptions } from '../registry/settings.js';

export interface StoreOptions {
  progress?: Progress;
  /** Without this, the registry is never asked. */
  network?: NetworkOptions & { cwd: string };
}

export interface Store {
  /** With only the topics that the source came with. */
  model: Model;
  canCollect(topic: Topic): boolean;
  /** `scope` keeps the names outside it from being sent to a registry. */
  modelWith(topics: Topic[], scope: Scope): Promise<Model>;
  /** What can be read of one package on demand. */
  files: Pick<Host, 'readme' | 'files' | 'linkedBins'>;
}

function fileReaders(context: FileContext, shown: Model, redactor: Redactor, raw: () => Model): Store['files'] {
  // A path in the graph may have been redacted.
  const recordAt = (path: string): PackageRecord =>
    raw().packages[shown.packages.findIndex((pkg) => pkg.path === path)];
  return {
    readme(path) {
      const { path: real } = recordAt(path);
      const readme = readReadme(context.store, real);
      const [clean] = redactor.data({ readmes: readme ? [{ ...readme, paths: [real] }] : [] }).readmes;
      return readme && { file: readme.file, text: clean.text };
    },
    files: (path) => listFiles({ ...context, model: raw() }, recordAt(path)),
    linkedBins: (path) => linkedBins({ ...context, model: raw() }, recordAt(path)).map(redactor.text),
  };
}

export function createStore(source: Source, { progress = () => {}, network }: StoreOptions): Store {
  const { project, install, headStart } = source;
  const redactor = createRedactor(project ? { root: project.root, home: homedir() } : undefined);
  const model = redactor.data(source.model);
  const context = project &&
    install && { model: source.model, project, tree: install, store: install.store, progress, headStart };
  const collectors = collectorsFor(source);
  const isOnline = (topic: Topic): boolean => TOPICS[topic].flag === 'online';
  const canCollect = (topic: Topic): boolean =>
    !model.meta.collected[topic] && (isOnline(topic) ? network !== undefined : topic in collectors);

  // The collectors work with real paths, so they get a model that is not redacted.
  let raw = source.model;
  const fileLayer = memoize(async (topic: Topic): Promise<Layer> => {
    const layer = (await collectors[topic]?.({ project, progress, ...context, model: raw } as FileContext)) as Layer;
    if (ALL_TOPICS.some((later) => TOPICS[later].after?.includes(topic))) raw = withLayer(raw, topic, layer);
    return redactor.data(layer);
  });

  const registryLayers = new Map<string, Promise<Layer>>();
  async function askRegistry(topics: Topic[], scope: Scope): Promise<Map<Topic, Layer>> {
    const { openClient } = await import('../registry/client.js');
    const { collectRegistry } = await import('../registry/collect.js');
    const { cwd, ...options } = network as NetworkOptions & { cwd: string };
    const ofModel = {
      root: resolve(cwd),
      manager: managerOf(model.meta),
      version: model.meta.packageManagerVersion ?? null,
    };
    const client = await openClient(project ?? ofModel, options);
    return collectRegistry(topics, { model, scoped: scopeModel(model, scope), client, progress });
  }
  function onlineLayers(topics: Topic[], scope: Scope): Promise<Layer[]> {
    const keyOf = (topic: Topic): string => JSON.stringify([topic, scope]);
    const absent = topics.filter((topic) => !registryLayers.has(keyOf(topic)));
    if (absent.length > 0) {
      const asking = askRegistry(absent, scope);
      for (const topic of absent)
        registryLayers.set(
          keyOf(topic),
          asking.then((all) => redactor.data(all.get(topic) as Layer)),
        );
    }
    return Promise.all(topics.map((topic) => registryLayers.get(keyOf(topic)) as Promise<Layer>));
  }

  return {
    model,
    canCollect,
    files: context ? fileReaders(context, model, redactor, () => raw) : {},
    async modelWith(asked, scope) {
      const topics = withPrerequisites(asked).filter(canCollect);
      let result = model;
      for (const topic of topics.filter((item) => !isOnline(item)))
        result = withLayer(result, topic, await fileLayer(topic));
      const online = topics.filter(isOnline);
      return (await onlineLayers(online, scope)).reduce(
        (below, layer, at) => withLayer(below, online[at], layer),
        result,
      );
    },
  };
}
