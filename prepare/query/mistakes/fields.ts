// jora answers a field that is not there with nothing.

import { listSome } from '../../../src/base/format.js';
import { nearest } from '../../../src/base/suggest.js';

import { entryOf } from '../../reference/notation.js';
import type { Site } from '../infer.js';
import { BUILT, FREE, fieldsOf, GROUP, hasField, isKnown, isString, shapeOf } from '../shape.js';
import type { Identifier } from '../syntax.js';
import { fieldRead, guess, isModelField, readInstead } from './meant.js';
import { type Check, type Context, type Mistake, mistake, nounFor } from './mistake.js';
import { MANIFEST_FIELDS } from './slips.js';

/** The reference cannot be behind on these, so it needs no second opinion from the run. */
const CERTAIN = ['Project', 'Package', 'Edge', BUILT, GROUP];

function absentField(site: Site, field: Identifier, context: Context): Mistake {
  const { name } = field;
  const { subject } = site;
  const meant = guess(site, name, context);
  const fields = fieldsOf(subject);
  const hint = meant ? ` Did you mean ${meant.words}?` : fields ? ` The fields here are ${listSome(fields, 40)}.` : '';
  const edits = meant ? [meant.edit] : [];
  if (!isModelField(name)) return mistake('error', field, `No field "${name}".${hint}`, ...edits);
  return mistake('never', field, `There is no field "${name}" on ${nounFor(subject)}.${hint}`, ...edits);
}

/** Any key may be absent from a manifest, so only a near miss of a usual one is worth a word. */
function inManifest(site: Site, field: Identifier, context: Context): Mistake | null {
  const { name } = field;
  if (context.wasFound(name)) return null;
  if (name === 'length')
    return mistake(
      'doubt',
      field,
      'Nothing here has "length". Did you mean the method "size()"?',
      readInstead(site, 'size()'),
    );
  if (site.subject.type === FREE || MANIFEST_FIELDS.includes(name) || name.length < 6 || name[0] === '_') return null;
  const near = nearest(name, MANIFEST_FIELDS, 1).find((usual) => !name.startsWith(usual));
  return near
    ? mistake('doubt', field, `No manifest here has "${name}". Did you mean "${near}"?`, readInstead(site, near, false))
    : null;
}

export const unknownField: Check = (site, context) => {
  const field = fieldRead(site.node);
  // `Object.keys(x)` has a check of its own.
  if (!field || field.name === 'Object') return null;
  const { name } = field;
  const { subject } = site;
  const entry = entryOf(subject.type);
  if (subject.type === FREE || entry === 'unknown') return inManifest(site, field, context);
  if (entry === 'Engine' && hasField(shapeOf(entry), name))
    return mistake(
      'never',
      field,
      `"engines" has one entry for each engine. Did you mean "node.${name}"?`,
      readInstead(site, `node.${name}`),
    );
  if (!isKnown(subject) || entry !== null || hasField(subject, name)) return null;
  if (name === 'length' && isString(subject)) {
    const message = 'On a list, "length" gives the length of each text. Did you mean the method "size()"?';
    return subject.list ? mistake('doubt', field, message, readInstead(site, 'size()')) : null;
  }
  const mayBeNew = fieldsOf(subject) !== null && !CERTAIN.includes(subject.type) && context.wasFound(name);
  return mayBeNew ? null : absentField(site, field, context);
};

/** An edge has a `name` too, so nothing else would speak of this. */
export const nameOfDependent: Check = (site, { sites }) => {
  const field = fieldRead(site.node);
  if (field?.name !== 'name' || site.subject.type !== 'Edge' || !site.subject.source?.endsWith('.dependents'))
    return null;
  // Whoever reads these as well knows what an edge is.
  const signs = site.subject.list ? ['aliasOf'] : ['aliasOf', 'from', 'to'];
  if ([...sites.keys()].some((node) => signs.includes(fieldRead(node)?.name ?? ''))) return null;
  const message =
    '"dependents" is a list of edges, and their "name" is that of the package they lead to. Did you mean "from.name"?';
  return mistake('doubt', field, message, readInstead(site, 'from.name'));
};
