// jora answers a misspelt field with nothing. We watch each read, and speak up if no value ever had the field.

import { isObject, memoizeWeakly } from '../../src/base/util.js';
import { internalsOf } from '../graph/internals.js';
import type { Graph } from '../graph/types.js';

const MAX_SAMPLES = 50;

export interface FieldWatch {
  see(value: unknown, field: string): void;
  wasFound(field: string): boolean;
  /** Each field that was looked for and never found, with some of the values it was looked for on. */
  misses(): [field: string, samples: unknown[]][];
}

export function watchFields(): FieldWatch {
  const found = new Set<string>();
  const missed = new Map<string, unknown[]>();
  function see(value: unknown, field: string): void {
    if (value === null || value === undefined || found.has(field)) return;
    if (Array.isArray(value)) {
      for (let at = 0; at < value.length && !found.has(field); at++) see(value[at], field);
    } else if (Object.hasOwn(value, field)) {
      found.add(field);
    } else {
      const samples = missed.get(field) ?? [];
      if (samples.length < MAX_SAMPLES) missed.set(field, [...samples, value]);
    }
  }
  return {
    see,
    wasFound: (field) => found.has(field),
    misses: () => [...missed].filter(([field]) => !found.has(field)),
  };
}

const FREE_FORM_FIELDS = new Set(['packageJson', 'manifest', 'engines', 'distTags']);

/** The objects whose keys other people choose, such as manifests, where any key may be absent. */
export const freeFormObjects = memoizeWeakly((graph: Graph): Set<unknown> => {
  const freeForm = new Set<unknown>();
  const visit = (value: unknown, isFree: boolean): void => {
    if (Array.isArray(value)) for (const item of value) visit(item, isFree);
    if (!isObject(value)) return;
    if (isFree) freeForm.add(value);
    for (const key in value) visit(value[key], isFree || FREE_FORM_FIELDS.has(key));
  };
  visit(internalsOf(graph).model, false);
  return freeForm;
});
