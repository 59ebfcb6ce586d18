// The data of the open page.

import type { ExplorerData, PackedReadmes } from '../../prepare/explorer-data.js';
import { exposeGuards } from '../../prepare/graph/guards.js';
import type { Graph, Host } from '../../prepare/graph/types.js';
import { prepareGraph } from '../../prepare/index.js';
import { compileQuery } from '../../prepare/query/run.js';
import { memoize } from '../../src/base/util.js';
import { unpackJson } from './unpack.js';

export interface Explorer extends Omit<ExplorerData, 'model' | 'readmes'> {
  graph: Graph;
  /** Runs a saved query, as the command of the same name does. */
  ask<Result>(query: string): Result;
}

const explorers = new WeakMap<Graph, Explorer>();

function readmeReader({ chunks, index }: PackedReadmes): Host['readme'] {
  const textsIn = memoize((chunk: number) => unpackJson<string[]>(chunks[chunk]));
  const byPath = new Map(index.flatMap((entry) => entry.paths.map((path) => [path, entry])));
  return (path) => {
    const entry = byPath.get(path);
    // A chunk is absent only for a moment, while the page is still loading.
    return entry && entry.chunk < chunks.length
      ? { file: entry.file, text: textsIn(entry.chunk)[entry.position] }
      : null;
  };
}

/** The graph is Discovery's data, so a view written in Discovery's own notation sees what a query does. */
export function openExplorer({ model, readmes, ...rest }: ExplorerData): Graph {
  const graph = prepareGraph(
    model,
    {},
    { advice: rest.advice, changes: rest.comparison?.changes, readme: readmes ? readmeReader(readmes) : undefined },
  );
  // Discovery's own views and completion run queries that we never see.
  exposeGuards(graph, () => true);
  const answer = memoize((query: string) => compileQuery(query)(graph).value);
  explorers.set(graph, { ...rest, graph, ask: <Result>(query: string) => answer(query) as Result });
  return graph;
}

export function explorerOf(graph: unknown): Explorer | undefined {
  return explorers.get(graph as Graph);
}
