import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commandsOn } from '../support/in-process.js';
import { collect, folder, link, query, tree, writeFiles } from '../support/index.js';

const ask = commandsOn(
  folder(
    tree(
      { name: 'app', version: '1.0.0', dependencies: { a: '1', b: '1', gone: '1' }, devDependencies: { tool: '1' } },
      {
        'a@1.0.0': { b: '1', c: '^2', $: { optionalDependencies: { mac: '1' } } },
        'b@1.0.0': { leaf: '1' },
        'c@1.0.0': { a: '1' },
        'leaf@1.0.0': {},
        'tool@1.0.0': { $: { peerDependencies: { b: '^2' } } },
        'stray@1.0.0': { leaf: '1' },
      },
    ),
  ),
);
const drawn = async (...words) =>
  (await ask(...words)).stdout
    .replace(/ {2}\d+(\.\d)? k?B/g, '')
    .split('\n\n')
    .slice(0, -1)
    .join('\n\n');

test('a tree expands each package once, and marks the problems', async () => {
  expect(await drawn('tree')).toBe(`app@1.0.0
├─┬ a@1.0.0
│ ├── b@1.0.0 (deduped)
│ └─┬ c@1.0.0 [invalid: wants ^2]
│   └── a@1.0.0 (deduped)
├─┬ b@1.0.0
│ └── leaf@1.0.0
├── gone [missing: wants 1]
└─┬ tool@1.0.0 (dev)
  └── b@1.0.0 (peer, deduped) [peer conflict: wants ^2]

stray@1.0.0 (at node_modules/stray) [extraneous]
└── leaf@1.0.0 (deduped)`);
});

test('--depth counts as npm does, and says what lies below', async () => {
  expect(await drawn('tree', 'a', '--depth', '0')).toBe(`a@1.0.0 (at node_modules/a)
├── b@1.0.0 (1 dependency not shown)
└── c@1.0.0 (1 dependency not shown) [invalid: wants ^2]`);
  expect((await ask('tree', 'leef')).stderr).toContain('Did you mean "leaf"?');
});

test('why --tree has only the branches that lead to the package', async () => {
  expect(await drawn('why', 'c', '--tree')).toBe(`app@1.0.0
└─┬ a@1.0.0
  └─┬ c@1.0.0 [invalid: wants ^2]
    └── a@1.0.0 (deduped)`);
});

test('a size is that of the package and all that it needs, and unknown without files', async () => {
  const manifests = {
    b: '{"name":"b","version":"1.0.0","dependencies":{"c":"1"}}',
    c: '{"name":"c","version":"1.0.0"}',
  };
  const cwd = folder({
    '.': { dependencies: { b: '1' } },
    'node_modules/b/package.json': manifests.b,
    'node_modules/c/package.json': manifests.c,
  });
  const { stdout } = await commandsOn(cwd)('tree', 'b');
  expect(stdout).toContain(`${manifests.b.length + manifests.c.length} B\n└── c@1.0.0  ${manifests.c.length} B`);
  expect(await query(await collect({ cwd, sizes: false }), 'tree().size')).toEqual([null]);
});

test('each workspace has a tree of its own', async () => {
  const cwd = folder({
    ...tree({ name: 'root', workspaces: ['apps/*'] }, { 'leaf@1.0.0': {} }),
    'apps/web': { name: 'web', dependencies: { lib: '*' } },
    'apps/lib': { name: 'lib', dependencies: { leaf: '1' } },
  });
  writeFiles(cwd, { 'node_modules/lib': link(`${cwd}/apps/lib`), 'node_modules/web': link(`${cwd}/apps/web`) });
  const lines = async (...words) =>
    JSON.parse((await commandsOn(cwd)(...words, '--json')).stdout).map(({ level, name }) => `${level} ${name}`);
  expect(await lines('tree')).toEqual(['0 root', '0 lib', '1 leaf', '0 web', '1 lib']);
  expect(await lines('why', 'leaf', '--tree', '-w', 'web')).toEqual(['0 web', '1 lib', '2 leaf']);
});

/** A project that is only a lockfile. Package 0 is the root, and `edges[i]` are the dependencies of package i. */
function lockedProject(edges) {
  const dependencies = edges.map((targets) => Object.fromEntries(targets.map((to) => [`p${to}`, '1'])));
  const packages = dependencies.map((deps, at) => [
    at ? `node_modules/p${at}` : '',
    { version: '1.0.0', dependencies: deps },
  ]);
  return folder({
    '.': { name: 'p0', dependencies: dependencies[0] },
    'package-lock.json': { lockfileVersion: 3, packages: Object.fromEntries(packages) },
  });
}

test('in any graph, every edge has one line, and why --tree has those that reach the package', async () => {
  const graphs = fc.array(fc.uniqueArray(fc.integer({ min: 1, max: 6 }), { maxLength: 3 }), {
    minLength: 7,
    maxLength: 7,
  });
  const property = fc.asyncProperty(graphs, async (edges) => {
    const below = (start) => {
      const found = new Set([start]);
      for (const at of found) for (const to of edges[at]) found.add(to);
      return found;
    };
    const all = edges.flatMap((targets, from) => targets.map((to) => [from, to]));
    const pairs = (list) => list.map(([from, to]) => `p${from} p${to}`).sort();
    const model = await collect({ cwd: lockedProject(edges), lockfile: true });
    const edgesIn = (lines) => lines.flatMap(({ from, name }) => (from ? `${from.name} ${name}` : [])).sort();
    const lines = await query(model, 'tree()');
    expect(edgesIn(lines)).toEqual(pairs(all));
    expect(lines.filter(({ deduped }) => !deduped)).toHaveLength(edges.length);
    const ways = await query(model, 'find("p1").whyTree()');
    expect(ways.some(({ asked }) => asked)).toBe(true);
    if (below(0).has(1))
      expect(edgesIn(ways)).toEqual(pairs(all.filter(([from, to]) => below(0).has(from) && below(to).has(1))));
  });
  await fc.assert(property, { numRuns: 60 });
});

test('40 layers of diamonds and a chain of 10,000 print in linear space', async () => {
  const diamonds = Array.from({ length: 81 }, (_, at) => (at > 78 ? [] : [1, 2].map((step) => at + (at % 2) + step)));
  const chain = Array.from({ length: 10_001 }, (_, at) => (at < 10_000 ? [at + 1] : []));
  for (const edges of [diamonds, chain]) {
    const command = commandsOn(lockedProject(edges));
    for (const words of [['tree'], ['why', `p${edges.length - 1}`, '--tree']]) {
      const { stdout } = await command(...words);
      expect(stdout).toContain(`p${edges.length - 1}@1.0.0`);
      expect(stdout.length).toBeLessThan(120 * edges.flat().length);
    }
  }
});
