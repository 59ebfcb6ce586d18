import fc from 'fast-check';
import semver from 'semver';
import { expect, test } from 'vitest';
import { directCauses } from '../../prepare/graph/causes.js';
import { setFlags } from '../../prepare/graph/flags.js';
import { link } from '../../prepare/graph/link.js';
import { reachTotals } from '../../prepare/graph/reach-totals.js';
import { setReachSizes } from '../../prepare/graph/sizes.js';
import { isRange, satisfies } from '../../src/base/versions.js';
import { collect, folder, query } from '../support/index.js';

const EMPTY = await collect({ cwd: folder({ '.': {} }) });

/** Each node is `{ name, version, bytes, engines, sharedFiles, deps: [[index, range]] }`; the first is the root. */
function modelOf(nodes) {
  const pathOf = (index) => (index === 0 ? '.' : `node_modules/p${index}`);
  const packages = nodes.map(({ bytes = 0, deps = [], ...fields }, index) => ({
    ...EMPTY.packages[0],
    name: `p${index}`,
    version: '1.0.0',
    ...fields,
    path: pathOf(index),
    kind: index === 0 ? 'root' : 'installed',
    size: { self: bytes, files: 1, total: 0, exclusive: 0 },
    deps: deps.map(([to, range = '*']) => ({
      type: 'prod',
      name: nodes[to].name ?? `p${to}`,
      version: range,
      range,
      optional: false,
      resolved: pathOf(to),
      status: 'ok',
      aliasOf: null,
      override: null,
      extension: false,
    })),
  }));
  setFlags(packages);
  setReachSizes(packages);
  return { ...EMPTY, packages };
}

const graphs = fc.integer({ min: 2, max: 14 }).chain((count) => {
  const node = fc.record({
    bytes: fc.nat(1000),
    shared: fc.nat(5),
    deps: fc.uniqueArray(fc.nat(count - 1), { maxLength: 3 }),
  });
  return fc.array(node, { minLength: count, maxLength: count }).map((nodes) =>
    nodes.map(({ bytes, shared, deps }, index) => ({
      deps: deps.map((to) => [to]),
      ...(shared === 0 && index > 0 ? { sharedFiles: 'zip', bytes: 77 } : { bytes }),
    })),
  );
});

function reached(nodes, start, follows = () => true) {
  const found = new Set([start]);
  for (const from of found) for (const [to] of nodes[from].deps) if (follows(from, to)) found.add(to);
  return found;
}

function weight(nodes, indexes) {
  return [
    ...new Map([...indexes].map((index) => [nodes[index].sharedFiles ?? index, nodes[index].bytes])).values(),
  ].reduce((a, b) => a + b, 0);
}

test('the causes of a package are the direct dependencies that reach it', () => {
  fc.assert(
    fc.property(graphs, (nodes) => {
      const { packages } = link(modelOf(nodes), {});
      const direct = packages[0].deps.filter(({ to }) => to !== packages[0]);
      for (const [index, pkg] of [...packages.entries()].slice(1)) {
        const own = direct.filter(({ to }) => to === pkg);
        const above = direct.filter(({ to }) =>
          reached(nodes, packages.indexOf(to), (_, next) => next !== 0).has(index),
        );
        expect(directCauses([pkg])).toEqual((own.length > 0 ? own : above).map(({ name }) => name).sort());
      }
    }),
  );
});

test('total is all it reaches, and exclusive is what goes when it does', () => {
  fc.assert(
    fc.property(graphs, (nodes) => {
      const all = reached(nodes, 0);
      modelOf(nodes).packages.forEach(({ size }, index) => {
        expect(size.total).toBe(weight(nodes, reached(nodes, index)));
        if (index > 0 && all.has(index))
          expect(size.exclusive).toBe(
            weight(nodes, all) -
              weight(
                nodes,
                reached(nodes, 0, (_, to) => to !== index),
              ),
          );
      });
    }),
    { numRuns: 1000 },
  );
});

test('totals hold across several blocks of the bit set', () => {
  const count = 2600;
  const targets = fc.sample(fc.array(fc.integer({ min: -3, max: 400 }), { maxLength: 3 }), count);
  const nodes = targets.map((steps, index) => ({
    bytes: index,
    deps: steps.map((step) => [Math.min(count - 1, Math.max(0, index + step))]),
  }));
  const totals = reachTotals(
    nodes.map(({ deps }) => deps.flat()),
    nodes.map(({ bytes }) => bytes),
  );
  expect(totals).toEqual(nodes.map((_, index) => weight(nodes, reached(nodes, index))));
});

test('dropping direct dependencies frees what is no longer reached', () => {
  fc.assert(
    fc.property(graphs, (nodes) => {
      const model = modelOf(nodes);
      const freed = (dropped) =>
        weight(nodes, reached(nodes, 0)) -
        weight(
          nodes,
          reached(nodes, 0, (from, to) => from !== 0 || !dropped.includes(to)),
        );
      const direct = query(model, 'sizeReport().direct').map(({ name, frees }) => [Number(name.slice(1)), frees]);
      for (const [index, frees] of direct) expect(frees).toBe(freed([index]));
      const pair = direct.slice(0, 2).map(([index]) => index);
      expect(query(model, 'sizeWithout($names).frees', { names: pair.map((index) => `p${index}`) })).toBe(freed(pair));
    }),
  );
});

const release = fc.tuple(fc.nat(3), fc.nat(2), fc.nat(2)).map((parts) => parts.join('.'));
const partial = fc
  .tuple(release, fc.integer({ min: 1, max: 3 }))
  .map(([version, parts]) => version.split('.').slice(0, parts).join('.'));
const comparator = fc.oneof(
  fc.tuple(fc.constantFrom('', '^', '~', '>=', '>= ', '>', '<', '<='), partial).map((parts) => parts.join('')),
  fc.tuple(partial, partial).map(([from, to]) => `${from} - ${to}`),
  fc.tuple(partial, partial).map(([from, to]) => `>=${from} <${to}`),
  release.map((version) => `>${version}-beta`),
  fc
    .tuple(
      fc.constantFrom('', '^', '~', '>='),
      fc.oneof(
        release.map((version) => `${version}-0`),
        fc.constantFrom('0.x', '1.x.x', '0.0.x', '0.2.x', '2.1.x'),
      ),
    )
    .map((parts) => parts.join('')),
);
const range = fc.array(comparator, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(' || '));
const RELEASES = [0, 1, 2, 3, 4, 5].flatMap((major) =>
  [0, 1, 2, 3, 4].flatMap((minor) => [0, 1, 2, 3, 4].map((patch) => `${major}.${minor}.${patch}`)),
);

const anyComparators = fc
  .array(
    fc.tuple(
      fc.constantFrom('', '^', '~', '>=', '>= ', '>', '> ', '<', '< ', '<=', '<= '),
      fc.oneof(
        partial,
        fc.tuple(release, fc.constantFrom('-0', '-rc', '-beta.23', '-a-b')).map((parts) => parts.join('')),
        fc.constantFrom('0.x', '1.x.x', '0.0.x', '0.2.x', '2.1.x'),
      ),
    ),
    { minLength: 1, maxLength: 3 },
  )
  .map((comparators) => comparators.map((parts) => parts.join('')).join(' '));

test('our short cut for ranges agrees with semver', () => {
  fc.assert(
    fc.property(fc.oneof(range, anyComparators), (text) => {
      expect(isRange(text)).toBe(true);
      expect(RELEASES.filter((version) => satisfies(version, text))).toEqual(
        RELEASES.filter((version) => semver.satisfies(version, text)),
      );
    }),
    { numRuns: 1500 },
  );
});

test('keep is a smallest set of versions that satisfies every range', () => {
  const cases = fc.tuple(
    fc.uniqueArray(release, { minLength: 2, maxLength: 6 }),
    fc.array(range, { minLength: 6, maxLength: 10 }),
  );
  fc.assert(
    fc.property(cases, ([versions, extras]) => {
      // Dependent i has copy i, so its range is made to allow that one.
      const ranges = extras.map((extra, at) => `${versions[at % versions.length]} || ${extra}`);
      const dependents = ranges.map((text, at) => ({ deps: [[1 + (at % versions.length), text]] }));
      const root = { deps: dependents.map((_, at) => [1 + versions.length + at]) };
      const [{ keep, removable }] = query(
        modelOf([root, ...versions.map((version) => ({ name: 'x', version })), ...dependents]),
        'duplicates',
      );

      const serves = (subset) => ranges.every((text) => subset.some((version) => semver.satisfies(version, text)));
      const subsets = Array.from({ length: 2 ** versions.length }, (_, bits) =>
        versions.filter((__, at) => bits & (1 << at)),
      );
      expect(serves(keep)).toBe(true);
      expect(keep.length).toBe(Math.min(...subsets.filter(serves).map(({ length }) => length)));
      expect([...keep, ...removable].sort()).toEqual([...versions].sort());
    }),
  );
});

function nodeEngine(ranges) {
  return query(
    modelOf([{ deps: ranges.map((_, at) => [at + 1]) }, ...ranges.map((node) => ({ engines: { node } }))]),
    'engines.node',
  );
}

test('the engine range is the exact intersection, and a conflict is a real one', () => {
  const fitting = (ranges) => RELEASES.filter((version) => ranges.every((text) => semver.satisfies(version, text)));
  fc.assert(
    fc.property(fc.array(range, { minLength: 1, maxLength: 4 }), (ranges) => {
      const { range: common, minimum, conflicts } = nodeEngine(ranges);
      expect(minimum).toBe(fitting(ranges)[0] ?? null);
      if (minimum === null) expect(fitting(conflicts.map((demand) => demand.range))).toEqual([]);
      else expect(fitting([common])).toEqual(fitting(ranges));
    }),
  );
});

test('the minimum is not the largest of the minimums', () => {
  expect(nodeEngine(['>=15', '^14.17 || ^16.10 || >=18', 'banana'])).toMatchObject({
    minimum: '16.10.0',
    range: '^16.10.0 || >=18.0.0',
    floor: [{ name: 'p2' }],
    unreadable: [{ range: 'banana' }],
  });
});
