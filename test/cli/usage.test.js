import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/commands/index.js';
import { parseWithYargs } from '../../src/cli/parse.js';
import { quickParse } from '../../src/cli/quick-parse.js';
import { failure, folder, json, run, tree } from '../support/index.js';

const cwd = folder(
  tree({ name: 'shop', dependencies: { leaf: '1', help: '1' } }, { 'leaf@1.0.0': {}, 'help@1.0.0': {} }),
);

test('whatever the quick parser reads, yargs reads the same way', async () => {
  const value = fc.constantFrom(
    'a',
    'a b',
    '1.10',
    '007',
    'a=b',
    'true',
    'help',
    '',
    '-x',
    '"q"',
    'json',
    'dev',
    'why',
  );
  const lines = fc.constantFrom(...COMMANDS).chain(({ usage, options }) => {
    const flags = Object.entries({ json: {}, ...options }).flatMap(([name, { alias }]) => [
      `--${name}`,
      ...(alias ? [`-${alias}`] : []),
    ]);
    const part = fc.oneof(
      fc.tuple(value),
      fc.tuple(fc.constantFrom(...flags)),
      fc.tuple(fc.constantFrom(...flags), value),
    );
    return fc
      .array(part, { maxLength: 3 })
      .map((parts) => [...(usage === '$0' ? [] : [usage.split(' ')[0]]), ...parts.flat()]);
  });
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(lines, async (words) => {
      const quick = quickParse(COMMANDS, words);
      if (!quick) return;
      const full = await parseWithYargs(COMMANDS, words);
      const named = Object.entries(full.args).filter(
        ([key, item]) => /^[a-z][a-zA-Z]+$/.test(key) && item !== undefined,
      );
      expect([quick.command.usage, quick.args]).toEqual([full.command.usage, Object.fromEntries(named)]);
      compared++;
    }),
    { numRuns: 500 },
  );
  expect(compared).toBeGreaterThan(100);
});

test('a query comes from an argument, a file or stdin, with variables', async () => {
  const file = join(folder({ 'q.jora': '// a comment\n[$n, $v, $text]' }), 'q.jora');
  expect(await json(cwd, ['query', '--file', file, '--var', 'n=3', '--var', 'v=1.10', '--var=text=a=b'])).toEqual([
    3,
    '1.10',
    'a=b',
  ]);
  expect(await json(cwd, ['query'], { input: 'root.name' })).toBe('shop');
  expect(await failure(cwd, ['query'])).toContain('Give a query');
});

test('exit codes: 0 answered, 1 found, 2 could not answer', async () => {
  const code = async (text) => (await run(cwd, ['query', text, '--fail-if-any'])).code;
  expect([
    await code('packages.[name = "x"]'),
    await code('0'),
    await code('packages.name'),
    await code('packages.['),
  ]).toEqual([0, 0, 1, 2]);
});

test('adding up a mapped list is warned of, since it has lost its repeats', async () => {
  expect((await run(cwd, ['query', 'packages.depth.sum()'])).stderr).toContain('write sum(=>field)');
});

test.each([
  [['wyh', 'a'], 'Did you mean "why"?'],
  [['list', '--jsno'], 'Did you mean "--json"?'],
  [['why'], 'An argument is missing'],
  [['list', '--no-workspace'], 'No flag --no-workspace: --workspace takes a value'],
  [['size', '--no-without'], 'No flag --no-without'],
  [['list', '--format', 'xml'], 'xml'],
  [['files', 'leaf', '--depth', 'x'], '--depth takes a whole number'],
  [['list', '--json', '--format', 'csv'], 'different formats'],
])('%j is explained', async (args, message) => {
  expect(await failure(cwd, args)).toContain(message);
});

test.each([
  [['why', 'help'], 'help'],
  [['list', '--prod', 'help'], 'help'],
  [['why', '--json', '--', 'leaf'], 'leaf'],
  [['list', '--', 'leaf'], 'leaf'],
])('%j names a package', async (args, name) => {
  expect(JSON.parse((await run(cwd, args)).stdout)).toMatchObject([{ name }]);
});

test('after --, a query may start with a minus', async () => {
  expect((await run(cwd, ['query', '--', '-packages.size()'])).stdout).toBe('-3\n');
});

test('help has examples, and completion knows the commands', async () => {
  expect((await run(cwd, ['why', '--help'])).stdout).toContain('depquery why ms');
  expect((await run(cwd, ['completion'])).stdout).toContain('depquery --get-yargs-completions');
  expect((await run(cwd, ['--get-yargs-completions', 'depquery', 'dup'])).stdout).toContain('duplicates');
});
