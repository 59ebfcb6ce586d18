// The reference has to match what a query really sees, or a correct query gets a false warning.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ruleQuery } from '../../prepare/check/rules.js';
import { methods } from '../../prepare/methods/index.js';
import { queries } from '../../prepare/queries.js';
import { contextOf, findMistakes } from '../../prepare/query/mistakes/index.js';
import { compileQuery } from '../../prepare/query/run.js';
import { shapeOf } from '../../prepare/query/shape.js';
import { parse } from '../../prepare/query/syntax.js';
import { reference, typeNamed } from '../../prepare/reference/index.js';
import { entryOf, isList, itemOf, valuesOf } from '../../prepare/reference/notation.js';
import settingsSchema from '../../schema.json' with { type: 'json' };
import { readCookbook } from '../../src/report/cookbook.js';
import { ask, graph } from './ask.js';

const { types, methods: described } = reference();

/** Without a run, so that a query needs no base, no install and no matching package to be looked at. */
function mistakesIn(text) {
  const facts = { start: shapeOf('Project'), wasFound: () => false, isPackageName: () => false };
  return findMistakes(contextOf(text, parse(text).ast, facts)).map(({ message }) => message);
}

test('every method, type and field has a description', () => {
  expect(described.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(methods)));
  const all = types.flatMap((type) => [
    type,
    ...type.fields.map((field) => ({ ...field, name: `${type.name}.${field.name}` })),
  ]);
  expect(all.filter(({ about }) => about === '').map(({ name }) => name)).toEqual([]);
});

test('real values have the fields and the types that the reference gives them', () => {
  const faults = new Set();
  const seen = new Set();
  const PRIMITIVES = { version: 'string', bytes: 'number' };
  function compare(value, type, where) {
    if (value === null || value === undefined || type === 'unknown') return;
    const fields = typeNamed(type)?.fields;
    if (isList(type) !== Array.isArray(value)) faults.add(`${where} is not ${type}`);
    else if (isList(type)) for (const item of value) compare(item, itemOf(type), where);
    else if (entryOf(type)) for (const item of Object.values(value)) compare(item, entryOf(type), where);
    else if (fields && !seen.has(value)) {
      seen.add(value);
      for (const key of Object.getOwnPropertyNames(value).filter((name) => value !== graph || name !== 'changes')) {
        const field = fields.find(({ name }) => name === key);
        if (field) compare(value[key], field.type, `${type}.${key}`);
        else faults.add(`${type}.${key} is not in prepare/reference`);
      }
    } else if (!fields && !(valuesOf(type)?.includes(value) ?? typeof value === (PRIMITIVES[type] ?? type)))
      faults.add(`${where} is not ${type}`);
  }
  compare(graph, 'Project', '');
  for (const field of typeNamed('Package').fields)
    if (!(field.name in graph.root)) faults.add(`A package lacks ${field.name}`);
  for (const { name, usage, gives, group } of described) {
    const takesNone = usage.endsWith('()') || ['declared', 'undeclared', 'outdated', 'audit', 'tree'].includes(name);
    const call = group === 'Packages' ? `find("ms").${name}()` : `${name}()`;
    if (takesNone && typeNamed(itemOf(gives))) compare(compileQuery(call)(graph).value, gives, call);
  }
  expect([...faults]).toEqual([]);
});

test.each([...readCookbook().map(({ query }) => query), ...described.map(({ example }) => example)])(
  '%s gets no warning',
  (text) => {
    expect(mistakesIn(text)).toEqual([]);
    // The sample is a saved model, which has no files and no base.
    if (!/fileList|changes/.test(text)) expect(ask(text).said).toBe('');
  },
);

test('no saved query and no ready rule gets a warning', () => {
  const saved = Object.values(queries).flatMap((build) => [build(), build('ms'), build(['ms', 'debug'])]);
  const names = [...JSON.stringify(settingsSchema).matchAll(/"rule":\{"const":"([\w-]+)"/g)].map(([, name]) => name);
  expect(names).toContain('licenses');
  const rules = names.map((rule) =>
    ruleQuery({ rule, allow: ['MIT'], packages: ['ms'], max: 1, days: 1, types: ['missing'] }),
  );
  expect([...saved, ...rules].flatMap((text) => mistakesIn(text).map((message) => `${text}: ${message}`))).toEqual([]);
});

test.each([
  'packages.[packageJson.funding.url or packageJson.dependencies.react or packageJson.licenseText]',
  'packages.[os != null and registry.deprecated = null]',
  'packages.[name.length > 3 and version = "1.0" and depth > "1"]',
  'packages.[name < "m"].sort(name asc, version desc)',
  'packages.sort(version descN)',
  'packages.sort(=>[name, path])',
  'packages.dependents.[name != to.name].({ name, by: from.name })',
  'packages.deps.[version = "^2.0.0" or range = "*"]',
  'packages.[$ in @.root.deps.to and "name" in $]',
  'packages.deps.[to = @.root]',
  'packages.({ size: size.self }).[size > 1].sort(size desc)',
  'packages.({ ...$, extra: 1 }).[extra and name]',
  'packages.({ name, kind: dev ? "dev" : "prod" }).[kind = "prod"]',
  '$at: 1; $test: => dev; [packages[$at], packages[packages.size() - 1], packages.filter($test), packages[=>dev]]',
  'packages[root.depth]',
  'packages.map("name")',
  'packages | { count: size(), names: name }',
  'packages.group(=>dev).fromEntries()[root.dev]',
  'packages.(dev ?.5 : 1)',
  'packages.(license = "MIT" or "other")',
  'root.size.self.sum() + [1, 2].sum()',
  '(packages + packages.deps).[status = "ok" or kind = "root"]',
  'root..(deps.to).name',
  'licenses.[unknown]',
  'packages.dependents.[aliasOf].name',
  'manifest.config.weights.sum()',
  'engines.deno.minimum',
])('%s is correct, though it is unusual', (text) => {
  expect(ask(text).said).toBe('');
});

test('any text gets an answer or a message of ours, and a suggestion is itself free of mistakes', () => {
  const WORDS =
    'packages root deps size name version kind dev . . .[ .( [ ] ] ) ) { } , = == > || | && ! => p "ms" 1 10MB sort( sum( select( size() desc ?. # $ in not ` " \\'.split(
      ' ',
    );
  const query = fc.array(fc.constantFrom(...WORDS, ' '), { maxLength: 9 }).map((words) => `packages${words.join('')}`);
  fc.assert(
    fc.property(query, (text) => {
      const { said } = ask(text);
      expect(said).not.toMatch(/Parse error|undefined/);
      const suggestion = /^Try: (.*)$/m.exec(said)?.[1];
      if (suggestion) expect(mistakesIn(suggestion)).toEqual([]);
    }),
    { seed: 17, numRuns: Number(process.env.FUZZ ?? 300) },
  );
});
