import type { SetupMethods } from '@discoveryjs/discovery/lib/main/model.d.ts';
import type { ExplorerData } from '../prepare/explorer-data.js';
import { methods } from '../prepare/methods/index.js';
import { openExplorer } from './core/explorer.js';
import { defineMarkers } from './core/markers.js';

export default function setup({ setPrepare, addQueryMethods, defineObjectMarker }: SetupMethods): void {
  addQueryMethods(methods);
  const mark = defineMarkers(defineObjectMarker);
  setPrepare((data: ExplorerData) => {
    const graph = openExplorer(data);
    mark(graph);
    return graph;
  });
}
