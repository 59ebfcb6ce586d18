// A field on a value whose shape was not known before the run, and which no such value turned out to have.

import { nearest } from '../../../src/base/suggest.js';
import { isObject } from '../../../src/base/util.js';
import { isPackage } from '../../graph/internals.js';
import type { Graph } from '../../graph/types.js';
import { methodNamed } from '../../reference/index.js';
import { type FieldWatch, freeFormObjects } from '../field-watch.js';
import { fieldRead, isModelField, readInstead } from './meant.js';
import { type Context, type Mistake, mistake } from './mistake.js';

/** A package's guarded fields are on its prototype. */
function keysOf(value: object): string[] {
  return [value, ...(isPackage(value) ? [Object.getPrototypeOf(value)] : [])].flatMap(Object.getOwnPropertyNames);
}

/** `defined` has the keys of the objects that the query builds, some of which may lack them. */
export function unseenFields({ sites }: Context, watch: FieldWatch, defined: Set<string>, graph: Graph): Mistake[] {
  return watch.misses().flatMap(([name, samples]) => {
    const site = [...sites.values()].find(
      ({ node, subject }) => subject.type === 'unknown' && fieldRead(node)?.name === name,
    );
    const field = site && fieldRead(site.node);
    if (!site || !field || defined.has(name)) return [];
    const objects = samples.filter(isObject);
    const freeForm = freeFormObjects(graph);
    if (objects.some((object) => freeForm.has(object))) return [];
    const method = name === 'length' ? 'size' : methodNamed(name) ? name : null;
    const [meant] = method ? [`${method}()`] : nearest(name, objects.flatMap(keysOf));
    const hint = meant ? ` Did you mean ${method ? 'the method ' : ''}"${meant}"?` : '';
    const edits = meant ? [readInstead(site, meant, false)] : [];
    return isModelField(name)
      ? mistake('never', field, `The model has a field "${name}", but not on these values.${hint}`, ...edits)
      : mistake('error', field, `No field "${name}".${hint}`, ...edits);
  });
}
