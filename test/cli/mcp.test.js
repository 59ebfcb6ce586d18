// The server, as the official client sees it.
import { readdirSync } from 'node:fs';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { bound } from '../../src/cli/mcp/bound.js';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { commandsOn } from '../support/in-process.js';
import { COMMAND, environment, folder, run, tree, writeFiles } from '../support/index.js';

let isDown = false;
const registry = await startFakeRegistry({
  packages: (name) => packument(name, { '1.0.0': {}, '2.0.0': {} }),
  advisories: {},
  faults: { audit: (response) => isDown && Boolean(response.writeHead(403).end()) },
});

const many = Array.from({ length: 400 }, (_, at) => `filler-${at}`);
function project(names = []) {
  return folder(
    tree(
      { name: 'app', dependencies: Object.fromEntries(['a', ...names].map((name) => [name, '1'])) },
      { 'a@1.0.0': { b: '1' }, 'b@1.0.0': {}, ...Object.fromEntries(names.map((name) => [`${name}@1.0.0`, {}])) },
      {
        '.npmrc': `registry=${registry.url}`,
        'depquery.config.json': { rules: [{ name: 'no b', query: 'find("b")' }] },
        'node_modules/a/README.md': 'word '.repeat(20_000),
      },
    ),
  );
}

const clients = [];
async function connect(cwd, flags = []) {
  const client = new Client({ name: 'test', version: '1.0.0' });
  clients.push(client);
  const [command, ...first] = COMMAND;
  await client.connect(
    new StdioClientTransport({ command, args: [...first, 'mcp', ...flags], cwd, env: environment() }),
  );
  const text = async (name, input = {}) => {
    const { content, isError } = await client.callTool({ name, arguments: input });
    return { text: content[0].text, isError };
  };
  return { client, text, call: async (name, input) => JSON.parse((await text(name, input)).text) };
}
afterAll(async () => {
  await Promise.all(clients.map((client) => client.close()));
  registry.close();
});

const cwd = project(many);
const { client, text, call } = await connect(cwd);

test('the tools give what the commands give, also when asked at once', async () => {
  const cases = [
    ['query', { query: 'find($n).version', var: ['n=b'] }, ['query', 'find("b").version']],
    ['overview', {}, []],
    ['why', { packages: ['b'], tree: true }, ['why', 'b', '--tree']],
    ['list', { packages: ['a', 'b'], prod: true }, ['list', 'a', 'b', '--prod']],
    ['tree', { package: 'a', depth: 0 }, ['tree', 'a', '--depth', '0']],
    ['size', { without: ['a'] }, ['size', '--without', 'a']],
    ['problems', {}, ['problems']],
  ];
  const replies = await Promise.all(cases.map(([name, input]) => call(name, input)));
  const ask = commandsOn(cwd);
  for (const [at, [, , words]] of cases.entries())
    expect(replies[at]).toEqual({ status: 'answered', result: JSON.parse((await ask(...words, '--json')).stdout) });
  expect((await call('why', { packages: ['b'], format: 'mermaid' })).result).toMatch(/^flowchart/);
});

test('a broken rule is an answer, and a mistake is an error with its hint', async () => {
  expect(await call('check')).toMatchObject({ status: 'failed', result: [{ name: 'no b', status: 'failed' }] });
  expect(await text('query', { query: 'pakages' })).toEqual({
    isError: true,
    text: expect.stringContaining('"packages"'),
  });
  expect((await call('list', { packages: ['nothing'] })).messages).toContain('No package matches "nothing"');
});

test('describe has the fields and methods, and the queries of its syntax work', async () => {
  const { text: all } = await text('describe');
  for (const word of ['dependents: Edge[]', 'allDependencies()', 'Duplicate']) expect(all).toContain(word);
  const queries = [...all.slice(0, all.indexOf('##')).matchAll(/: (packages.*)$/gm)].map((match) => match[1]);
  expect(queries).toHaveLength(4);
  for (const query of queries) expect(Object.keys(await call('query', { query }))).not.toContain('messages');
  expect((await text('describe', { name: 'Duplicate' })).text).toContain('wasted');
  expect(await text('describe', { name: 'dependants' })).toMatchObject({ isError: true });
});

test('a long result says what it lacks, and offset leads through all of it', async () => {
  const names = [];
  for (let offset = 0; offset !== undefined; ) {
    const reply = await text('list', { offset });
    expect(reply.text.length).toBeLessThan(32_000);
    const { result, leftOut } = JSON.parse(reply.text);
    names.push(...result.map(({ name }) => name));
    if (offset === 0) expect(leftOut[0]).toBe(`result: ${402 - result.length} of 402 items are left out.`);
    offset = /"offset": (\d+)/.exec(leftOut.join())?.map(Number)[1];
  }
  expect(names).toEqual(['a', 'b', ...many].sort());
  expect((await call('readme', { package: 'a' })).leftOut[0]).toMatch(/^result\.text: .* of 100,000 characters/);
});

test('any value is cut to its limit, and never in silence', () => {
  fc.assert(
    fc.property(fc.jsonValue({ depthSize: 'medium' }), fc.integer({ min: 4, max: 200 }), (whole, characters) => {
      const { value, leftOut } = bound(whole, characters);
      expect(JSON.stringify(value).length).toBeLessThanOrEqual(characters);
      expect(leftOut.length === 0).toBe(JSON.stringify(value) === JSON.stringify(whole));
    }),
  );
});

test('no tool writes, or takes a file or an address', async () => {
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(expect.arrayContaining(['query', 'describe', 'why', 'plan', 'check']));
  const offered = tools.flatMap(({ name, inputSchema }) => [name, ...Object.keys(inputSchema.properties)]);
  const barred = 'collect report serve diff output init accept file fromFile model cwd config base registry online';
  expect(offered.filter((word) => barred.split(' ').includes(word))).toEqual([]);
  expect(tools.filter(({ annotations }) => !annotations.readOnlyHint || annotations.openWorldHint)).toEqual([]);
  const before = readdirSync(cwd);
  expect(await text('check', { accept: true })).toMatchObject({ isError: true });
  expect(await text('query', { query: '', file: 'package.json' })).toMatchObject({ isError: true });
  expect(readdirSync(cwd)).toEqual(before);
});

test('without --online nothing is asked of the registry, and the answer is not "all is well"', async () => {
  const asked = [
    ['audit', {}],
    ['outdated', {}],
    ['plan', { packages: ['a@2'] }],
    ['info', { package: 'a' }],
    ['resolve', { specs: ['a@1'] }],
    ['query', { query: 'find("a").registry.latest' }],
  ];
  for (const [name, input] of asked)
    expect(await text(name, input)).toEqual({
      isError: true,
      text: expect.stringContaining('started without --online'),
    });
  expect(registry.requests).toEqual([]);
});

test('with --online it asks only when a tool needs to, tries a failure again, and sees a new install', async () => {
  const small = project();
  const online = await connect(small, ['--online']);
  await online.call('query', { query: 'packages' });
  expect(registry.requests).toEqual([]);
  expect((await online.call('outdated')).result).toMatchObject([{ name: 'a', latest: '2.0.0' }]);
  expect((await online.call('plan', { packages: ['a@2'] })).result).toMatchObject({
    blockers: [],
    changes: { upgraded: [{ name: 'a' }], removed: [{ name: 'b' }] },
  });
  isDown = true;
  expect((await online.call('audit')).status).toBe('incomplete');
  isDown = false;
  expect((await online.call('audit')).status).toBe('answered');
  writeFiles(small, tree({ dependencies: { a: '1', fresh: '1' } }, { 'fresh@1.0.0': {} }));
  expect((await online.call('list', { packages: ['fresh'] })).result).toHaveLength(1);
});

test('the server ends with its input, and has printed nothing of its own', async () => {
  expect(await run(cwd, ['mcp'], { input: '' })).toEqual({ code: 0, stdout: '', stderr: '' });
});
