// `registry.trust`, and the rules `trust` and `min-age`.
import { expect, test } from 'vitest';
import { packument } from '../support/fake-registry.js';
import { folder, open, tree } from '../support/index.js';
import { errorOf, isolateEachTest, start } from './support.js';

isolateEachTest();

const user = { name: 'someone' };
const attested = { attestations: { provenance: { predicateType: 'https://slsa.dev/provenance/v1' } } };
const PUBLISHED_WITH = {
  none: { _npmUser: user, dist: { signatures: [{ sig: 'x' }] } },
  provenance: { _npmUser: user, dist: attested },
  'trusted-publisher': { _npmUser: { ...user, trustedPublisher: { id: 'github' } }, dist: attested },
  approved: { _npmUser: { ...user, approver: user } },
  mirrored: {},
};

/** `history` is in the order of publishing. */
function published(history) {
  return packument(
    'a',
    Object.fromEntries(Object.entries(history).map(([version, how]) => [version, PUBLISHED_WITH[how]])),
  );
}

async function withInstalled(version, document) {
  const { url } = await start({ packages: document ? [document] : [] });
  const files = tree({ dependencies: { a: version, b: 'github:x/b' } }, { [`a@${version}`]: {}, 'b@1.0.0': {} });
  return open({ cwd: folder(files), registry: url });
}

async function outcomeOf(project, rule) {
  const [{ status, findings, error }] = await project.check({ rules: [rule] }).catch(({ result }) => result);
  return [status, findings[0]?.message ?? error].filter(Boolean).join(': ');
}

test.each([
  [{ '1.0.0': 'none', '2.0.0': 'none' }, 'none', /^passed/],
  [{ '1.0.0': 'provenance', '2.0.0': 'approved' }, 'approved', /^passed/],
  [{ '2.0.0': 'none', '1.0.1': 'provenance' }, 'none', /^passed/],
  [{ '2.0.0-beta': 'provenance', '2.0.0': 'none' }, 'none', /^passed/],
  [{ '3.0.0': 'provenance', '2.0.0': 'none' }, 'none', /^failed: .* no proof .* 3.0.0 had provenance/],
  [
    { '1.0.0': 'trusted-publisher', '1.1.0': 'none', '2.0.0': 'provenance' },
    'provenance',
    /^failed: .* 1.0.0 had a trusted/,
  ],
  [{ '1.0.0': 'approved', '2.0.0': 'trusted-publisher' }, 'trusted-publisher', /^failed/],
  [{ '1.0.0': 'mirrored', '2.0.0': 'mirrored' }, null, /^unknown: Trust is unknown for 1 package \(a\)/],
  [{ '1.0.0': 'provenance' }, null, /^unknown/],
])('2.0.0 in %o', async (history, trust, outcome) => {
  const project = await withInstalled('2.0.0', published(history));
  expect(await project.query('findOne("a").registry.trust')).toBe(trust);
  expect(await outcomeOf(project, { rule: 'trust' })).toMatch(outcome);
});

test('without times, or without an answer, both rules are unknown unless the package is excepted', async () => {
  for (const document of [{ ...published({ '1.0.0': 'provenance', '2.0.0': 'none' }), time: undefined }, null]) {
    const project = await withInstalled('2.0.0', document);
    for (const rule of [{ rule: 'trust' }, { rule: 'min-age', days: 1 }]) {
      expect(await outcomeOf(project, rule)).toMatch(/^unknown/);
      expect(await outcomeOf(project, { ...rule, except: ['a'] })).toBe('passed');
    }
  }
});

test('min-age counts days from when the version was published', async () => {
  const time = { '1.0.0': new Date(Date.now() - 3.5 * 24 * 60 * 60 * 1000).toISOString() };
  const project = await withInstalled('1.0.0', { ...published({ '1.0.0': 'none' }), time });
  expect(await outcomeOf(project, { rule: 'min-age', days: 3 })).toBe('passed');
  expect(await outcomeOf(project, { rule: 'min-age', days: 4 })).toBe(
    'failed: it was published 3 days ago, and must be 4 days old',
  );
  expect((await errorOf(project.check({ rules: [{ rule: 'min-age', days: -1 }] }))).message).toMatch(/days/);
});
