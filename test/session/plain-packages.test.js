import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRedactor } from '../../src/model/redact/index.js';
import { edgeSchema } from '../../src/model/schema/package.js';

const redactor = createRedactor({ root: '/srv/shop', home: '/users/someone' });

// Taken from the schema, so that a new field of an edge is tried too.
const freeFields = Object.keys(edgeSchema.entries).filter(
  (field) => !['boolean', 'picklist'].includes(edgeSchema.entries[field].type),
);
const EDGE = { ...Object.fromEntries(freeFields.map((field) => [field, null])), type: 'prod', status: 'ok' };

const SECRET = 'https://user:hunter2@example.test/a.tgz';
const text = fc.constantFrom(
  ...['left-pad', '^1.0.0', '>=18', 'node_modules/a', '', '//x', 'go --token hunter2'],
  ...[SECRET, '/opt/lib', 'C:\\lib', '/srv/shop/a', '../../users/someone/a', 'file:/opt/lib'],
);
const key = fc.constantFrom('name', 'scripts', 'dependencies', 'deps', '_authToken', 'integrity', SECRET);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.boolean(),
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(key, tie('value'), { maxKeys: 2 }),
  ),
}));
const edge = fc.tuple(fc.constantFrom(...freeFields), text).map(([field, given]) => ({ ...EDGE, [field]: given }));
const record = fc.record({ path: text, name: text, deps: fc.array(edge, { maxLength: 2 }), packageJson: value });

test('the short cut for a new model hides just what the walk through every field hides', () => {
  fc.assert(
    fc.property(fc.array(record, { maxLength: 2 }), (packages) => {
      // A layer has no `format`, and never takes the short cut.
      expect(redactor.data({ format: 1, packages }).packages).toEqual(redactor.data({ packages }).packages);
    }),
    { seed: 19, numRuns: 2000 },
  );
});

test('a saved model is walked whole, since its edges may have any field', () => {
  const packages = [{ path: '.', deps: [{ ...EDGE, note: SECRET }] }];
  expect(createRedactor().data({ format: 1, packages }).packages[0].deps[0].note).toBe(
    'https://***@example.test/a.tgz',
  );
});
