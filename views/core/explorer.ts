// The data of the open page.

import type { ExplorerData, PackedReadmes } from '../../prepare/explorer-data.js';
import { exposeGuards } from '../../prepare/graph/guards.js';
import type { Scope } from '../../prepare/graph/scope.js';
import type { Graph, Host } from '../../prepare/graph/types.js';
import { prepareGraph } from '../../prepare/index.js';
import { type Answer, compileQuery } from '../../prepare/query/run.js';
import { memoize } from '../../src/base/util.js';
import type { Model } from '../../src/model/types.js';
import { changesWithin } from './compare.js';
import { unpackJson } from './unpack.js';

export interface Explorer extends Omit<ExplorerData, 'model' | 'readmes'> {
  /** Narrowed to `scope`, which the switch in the sidebar sets. */
  graph: Graph;
  scope: Scope;
  /** All that the report holds. */
  whole: Graph;
  /** The same report in another scope. It throws if there is no such workspace. */
  within(scope: Scope): Explorer;
  /** Runs a saved query, as the command of the same name does. */
  answer(query: string): Answer;
  ask<Result>(query: string): Result;
}

/** Each holds a copy of every package. */
const SCOPES_KEPT = 4;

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
  const readme = readmes ? readmeReader(readmes) : undefined;
  const narrowed = new Map<string, Explorer>();

  function open(scope: Scope, whole?: Graph): Explorer {
    const { advice, comparison } = rest;
    let changes = whole ? undefined : comparison?.changes;
    const graph = prepareGraph(model, scope, {
      advice,
      readme,
      get changes() {
        if (comparison?.sides)
          changes ??= changesWithin([...unpackJson<Model[]>(comparison.sides), model].slice(0, 2), scope, advice);
        return changes;
      },
    });
    // Discovery's own views and completion run queries that we never see.
    exposeGuards(graph, () => true);
    const answer = memoize((query: string) => compileQuery(query)(graph));
    const ask = <Result>(query: string): Result => answer(query).value as Result;
    return { ...rest, graph, scope, whole: whole ?? graph, within, answer, ask };
  }
  function within(scope: Scope): Explorer {
    if (!scope.prod && scope.workspace === undefined) return all;
    const key = `${scope.prod} ${scope.workspace}`;
    const explorer = narrowed.get(key) ?? open(scope, all.graph);
    narrowed.delete(key);
    narrowed.set(key, explorer);
    if (narrowed.size > SCOPES_KEPT) narrowed.delete(narrowed.keys().next().value as string);
    return explorer;
  }

  const all = open({});
  explorers.set(all.graph, all);
  return all.graph;
}

export function explorerOf(graph: unknown): Explorer | undefined {
  return explorers.get(graph as Graph);
}
