// "The lowest release that lifts the block", against trying every combination of releases.
import fc from 'fast-check';
import semver from 'semver';
import { expect, onTestFinished, test } from 'vitest';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { open } from '../support/index.js';
import { installedFrom } from './support.js';

const NAMES = ['a', 'b', 'c'];
const VERSIONS = ['1.0.0', '1.1.0', '2.0.0', '2.1.0', '3.0.0'];

const range = fc.constantFrom(undefined, undefined, '*', '^1.0.0', '^2.0.0', '>=1.1.0', '>=2.1.0', '<3.0.0');
const release = fc.record({
  peers: fc.record({ a: range, b: range, c: range }),
  takesFrame: fc.constantFrom(true, true, false),
  // Its range for frame is its own, or that of a package below it.
  deep: fc.boolean(),
  deprecated: fc.constantFrom(false, false, false, true),
});
const history = fc.array(release, { minLength: VERSIONS.length, maxLength: VERSIONS.length });

/** The installed releases agree with each other, and only that of `a` rejects frame 2. */
function settled(drawn) {
  const first = (name, item) => {
    const peers = Object.entries(item.peers).filter(([, wanted]) => semver.satisfies('1.0.0', wanted));
    return { ...item, peers: Object.fromEntries(peers), takesFrame: name !== 'a' };
  };
  return Object.fromEntries(
    NAMES.map((name) => [name, drawn[name].map((item, at) => (at === 0 ? first(name, item) : item))]),
  );
}

function published(world) {
  const releases = { frame: { '1.0.0': {}, '2.0.0': {} } };
  for (const name of NAMES) {
    [releases[name], releases[`${name}-core`]] = [{}, {}];
    for (const [at, { peers, takesFrame, deep, deprecated }] of world[name].entries()) {
      const frame = takesFrame ? '*' : '^1.0.0';
      const others = Object.entries(peers).filter(([peer, wanted]) => wanted && peer !== name);
      releases[`${name}-core`][VERSIONS[at]] = { peerDependencies: { frame: deep ? frame : '*' } };
      releases[name][VERSIONS[at]] = {
        dependencies: { [`${name}-core`]: VERSIONS[at] },
        peerDependencies: { ...Object.fromEntries(others), frame: deep ? '*' : frame },
        ...(deprecated && { deprecated: 'No' }),
      };
    }
  }
  return releases;
}

function works(world, chosen) {
  return NAMES.every((name) => {
    const { peers, takesFrame, deprecated } = world[name][chosen[name]];
    const agrees = (peer) => peer === name || semver.satisfies(VERSIONS[chosen[peer]], peers[peer] ?? '*');
    return takesFrame && !(deprecated && chosen[name] > 0) && NAMES.every(agrees);
  });
}

test('the lowest release that unblocks is the one that brute force finds', async () => {
  let releases = {};
  const server = await startFakeRegistry({ packages: (name) => releases[name] && packument(name, releases[name]) });
  onTestFinished(server.close);
  const seen = { none: 0, alone: 0, chain: 0 };
  const all = [...VERSIONS.keys()];

  const property = fc.asyncProperty(fc.record({ a: history, b: history, c: history }), async (drawn) => {
    const world = settled(drawn);
    releases = published(world);
    const dependencies = { frame: '1.0.0', a: '1.0.0', b: '1.0.0', c: '1.0.0' };
    const cwd = installedFrom(
      releases,
      { dependencies },
      Object.keys(releases).map((name) => `${name}@1.0.0`),
    );
    const plan = await (await open({ cwd, registry: server.url })).plan({ packages: ['frame@2'] });

    const lowest = all.find((a) => all.some((b) => all.some((c) => works(world, { a, b, c }))));
    expect(plan.blockers).toMatchObject([{ dependency: 'a', lowest: VERSIONS[lowest] ?? null, stopped: false }]);
    expect(plan.blocked).toBe(lowest === undefined);
    const edited = { ...dependencies, ...Object.fromEntries(plan.edits.map(({ keys, value }) => [keys[1], value])) };
    const chosen = Object.fromEntries(NAMES.map((name) => [name, VERSIONS.indexOf(edited[name])]));
    expect(works(world, chosen)).toBe(!plan.blocked);
    seen[plan.blocked ? 'none' : plan.blockers[0].needs.length > 0 ? 'chain' : 'alone']++;
  });
  await fc.assert(property, { seed: 15, numRuns: 40 });
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(1);
});
