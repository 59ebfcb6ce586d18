// An answer must never depend on what was asked before, nor on whether the model was saved in between.
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { folder, IncompleteError, link, open, tree } from '../support/index.js';

const registry = await startFakeRegistry({
  packages: (name) =>
    name !== 'unlisted' && packument(name, { '1.0.0': { deprecated: 'old' }, '1.1.0': {}, '2.0.0': {} }),
  advisories: { b: [{ id: 1, severity: 'critical', title: 'Hole', vulnerable_versions: '<1.1.0' }] },
});
afterAll(registry.close);

const healthy = (more = {}, files = {}) =>
  tree(
    {
      name: 'app',
      workspaces: ['lib'],
      dependencies: { a: '^1.0.0', lib: '*', ...more },
      devDependencies: { tool: '1', b: '1.0.0' },
    },
    {
      'a@1.0.0': { b: '^1.0.0', $: { scripts: { install: 'x' } } },
      'b@1.0.0': {},
      'tool@1.0.0': { b: '2' },
      'tool/b@2.0.0': {},
    },
    {
      lib: { name: 'lib', dependencies: { a: '1' } },
      'node_modules/lib': link('../lib'),
      'index.js': 'require("a"); require("stray");',
      'node_modules/a/index.js': 'require("tool")',
      ...files,
    },
  );
const PROJECTS = {
  healthy: folder(healthy()),
  'a source file that cannot be parsed': folder(healthy({}, { 'broken.js': 'import from {{{ "x"' })),
  damaged: folder(
    healthy(
      { gone: '1', cut: '1', unlisted: '1' },
      {
        'node_modules/cut/package.json': '{',
        'node_modules/unlisted': { name: 'unlisted', version: '1.0.0' },
        'node_modules/leftover': { name: 'leftover', version: '1.0.0' },
        'node_modules/b/index.js': 'import from {{{ "x"',
      },
    ),
  ),
};

/** These give the same in any session on the same project. */
const FACTS = [
  'packages.[registry.deprecated].name',
  'packages.[registry.advisories].name',
  'packages.({ name, at: registry.published })',
  'packages.({ name, registry })',
  'packages.({ name, imports, entry, installScripts, size })',
  'packages.packageJson.name',
  'root.imports.name',
  ...['problems', 'duplicates', 'licenses', 'overview()', 'sizeReport()', 'audit()', 'outdated()', 'undeclared()'],
  'undeclared({ all: true })',
].map((text) => (project) => project.query(text));
const RULES = [
  { query: 'packages.[registry.deprecated]' },
  { query: 'packages.[registry.advisories]' },
  ...['problems', 'undeclared', 'advisories', 'install-scripts'].flatMap((rule) => [{ rule }, { rule, prod: true }]),
].map((rule) => (project) => project.check({ rules: [rule] }));
/** These show what the model holds, so a saved model gives what a session with the same options does. */
const WHOLE = [
  ...['packages', 'packages.[registry.deprecated]', 'packages.({ ...$ }).keys()', 'warnings'],
  ...['[known("registry"), known("imports")]', 'outdated({ all: true })'],
].map((text) => (project) => project.query(text));

async function outcome(question, project) {
  try {
    return { result: await question(project) };
  } catch (error) {
    if (!(error instanceof IncompleteError)) throw error;
    return { result: error.result, reasons: error.reasons };
  }
}

test.each(Object.entries(PROJECTS))(
  '%s: any order gives the answers of a fresh session and a saved model',
  async (_, cwd) => {
    const { result: model } = await outcome(
      (project) => project.model(),
      await open({ cwd, registry: registry.url, online: true, imports: true }),
    );
    for (const [scope, full] of [
      [{}, false],
      [{}, true],
      [{ prod: true }, false],
      [{ workspace: 'lib' }, false],
    ]) {
      const options = { cwd, registry: registry.url, online: full, imports: full, ...scope };
      const saved = await open({ model: JSON.parse(JSON.stringify(model)), ...scope });
      const fresh = new Map();
      for (const question of [...FACTS, ...RULES, ...WHOLE]) {
        fresh.set(question, await outcome(question, await open(options)));
        if (full || !WHOLE.includes(question)) expect(await outcome(question, saved)).toEqual(fresh.get(question));
      }
      await fc.assert(
        fc.asyncProperty(
          fc.shuffledSubarray([...fresh.keys()], { minLength: 8 }),
          fc.boolean(),
          async (questions, atOnce) => {
            const project = await open(options);
            const answers = [];
            for (const question of questions)
              answers.push(atOnce ? outcome(question, project) : await outcome(question, project));
            expect(await Promise.all(answers)).toEqual(questions.map((question) => fresh.get(question)));
          },
        ),
        { numRuns: 6 },
      );
    }
  },
);

test('one check gives each rule its own result, in either order', async () => {
  const rules = [{ query: 'packages.[registry.deprecated and false]' }, { query: 'packages.[registry.advisories]' }];
  const statuses = async (cwd, list) =>
    (await (await open({ cwd, registry: registry.url })).check({ rules: list })).map(({ status }) => status);
  expect(await statuses(PROJECTS.healthy, rules)).toEqual(['passed', 'failed']);
  expect(await statuses(PROJECTS.healthy, rules.toReversed())).toEqual(['failed', 'passed']);
  const unparsable = PROJECTS['a source file that cannot be parsed'];
  expect(await statuses(unparsable, [{ rule: 'undeclared' }, { rule: 'problems' }])).toEqual(['failed', 'passed']);
});
