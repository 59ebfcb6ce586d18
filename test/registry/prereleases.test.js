import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reduce } from '../../src/registry/packument.js';
import { blankPrereleases } from '../../src/registry/prereleases.js';

test('only a prerelease without a tag loses its manifest', () => {
  const manifest = { readme: 'Say "1.0.0-a":{ and } \\', dist: { signatures: [{ sig: '}' }] } };
  const versions = { '1.0.0-a': manifest, '1.0.0-b': manifest, '1.0.0': manifest };
  const reply = { versions, 'dist-tags': { latest: '1.0.0', next: '1.0.0-b' }, time: { '1.0.0-a': '2020-01-01' } };
  expect(JSON.parse(blankPrereleases(JSON.stringify(reply)))).toEqual({
    ...reply,
    versions: { ...versions, '1.0.0-a': {} },
  });
});

test('what is kept of a reply is the same with and without the blanking', () => {
  const version = fc.constantFrom('1.0.0', '1.0.0-a', '1.0.0-a.1', '2.0.0-0+b', '2.0.0+a-b');
  const text = fc.string({ unit: fc.constantFrom(...'{}"\\:, a', '"1.0.0-a":{', '"dist-tags":{}') });
  const manifest = fc.record({ deprecated: text, 'dist-tags': fc.jsonValue(), other: fc.jsonValue({ maxDepth: 8 }) });
  const reply = fc.record({
    versions: fc.dictionary(version, manifest),
    'dist-tags': fc.dictionary(text, version, { maxKeys: 2 }),
  });
  let blanked = 0;
  const property = fc.property(reply, fc.constantFrom('', '  '), (value, indent) => {
    const written = JSON.stringify(value, null, indent);
    const trimmed = blankPrereleases(written);
    blanked += trimmed.length < written.length;
    expect(reduce('a', JSON.parse(trimmed), 'times', true)).toEqual(reduce('a', JSON.parse(written), 'times', true));
  });
  fc.assert(property, { seed: 19, numRuns: 500 });
  expect(blanked).toBeGreaterThan(50);
});
