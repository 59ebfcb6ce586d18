// Packages and edges as Discovery's object markers, so that its own views link to them.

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

/** Gives the function that marks a graph. It waits until a view looks for a mark, which most pages never do. */
export function defineMarkers(define: SetupMethods['defineObjectMarker']): (graph: Graph) => void {
  let unmarked: Package[] = [];
  const marking =
    (refOf: (value: unknown) => string | undefined) =>
    (value: unknown): string | undefined => {
      const ref = typeof value === 'string' ? value : refOf(value);
      for (const pkg of ref === undefined ? [] : unmarked.splice(0)) {
        markPackage(pkg);
        for (const edge of pkg.deps) markEdge(edge);
      }
      return ref;
    };
  const markPackage = define<Package>('package', {
    page: 'package',
    ref: 'path',
    lookupRefs: [marking(pathOf)],
    title: labelOf,
  });
  const markEdge = define<Edge>('edge', {
    page: 'edge',
    ref: edgeRef,
    lookupRefs: [marking(edgeRef)],
    title: ({ from, name }) => `${labelOf(from)} › ${name}`,
  });
  return ({ packages }) => {
    unmarked = [...packages];
  };
}
