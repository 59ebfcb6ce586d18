// Packages and edges as Discovery's object markers, so that its own views link to them.

import type { ViewModel } from '@discoveryjs/discovery';
import type { SetupMethods } from '@discoveryjs/discovery/lib/main/model.d.ts';
import { isPackage } from '../../prepare/graph/internals.js';
import type { Edge, Graph, Package } from '../../prepare/graph/types.js';
import { isRef, isWholePackage } from '../../prepare/query/grid.js';
import { labelOf } from '../../src/base/format.js';
import { isObject } from '../../src/base/util.js';

/** A copy in a result or in a narrower scope is found by its path. */
function pathOf(value: unknown): string | undefined {
  return isPackage(value) || isRef(value) || isWholePackage(value) ? (value.path as string) : undefined;
}

export function edgeRef(value: unknown): string | undefined {
  const from = isObject(value) && 'status' in value ? pathOf(value.from) : undefined;
  return from && `${from} ${(value as Edge).type} ${(value as Edge).name}`;
}

export function defineMarkers(define: SetupMethods['defineObjectMarker']): void {
  define<Package>('package', { page: 'package', ref: 'path', lookupRefs: [pathOf], title: labelOf });
  define<Edge>('edge', {
    page: 'edge',
    ref: edgeRef,
    lookupRefs: [edgeRef],
    title: ({ from, name }) => `${labelOf(from)} › ${name}`,
  });
}

const marked = new WeakSet<Graph>();

/** Called when the first view is drawn, since the overview needs no marks and should not wait for them. */
export function markGraph({ objectMarkers }: ViewModel, graph: Graph): void {
  if (marked.has(graph)) return;
  marked.add(graph);
  const marks = objectMarkers.markerMap();
  for (const pkg of graph.packages) {
    marks.package(pkg);
    for (const edge of pkg.deps) marks.edge(edge);
  }
}
