import { join } from 'node:path';
import { packument, startFakeRegistry } from '../../test/support/fake-registry.js';
import { timeReport } from '../browser.js';
import { generate } from '../generate.js';
import { WORK } from '../installs.js';
import { atMost, row, seconds, table } from '../results.js';
import { depquery, measure } from '../timing.js';
import { PAGES } from './report.js';
import { GRAPH_QUERY } from './speed.js';

const SIZES = [2000, 20_000];

/** `out` is where a project's own outputs go. */
const commands = (out) => [
  [],
  ['query', GRAPH_QUERY],
  ['query', 'packages'],
  ['show'],
  ['deps'],
  ['list'],
  ['list', '--lockfile'],
  ['why', 'p1700'],
  ['why', 'p1700', '--tree'],
  ['tree'],
  ['tree', '--format', 'dot'],
  ['unused'],
  ['duplicates'],
  ['size'],
  ['size', '--without', 'p0'],
  ['engines'],
  ['licenses'],
  ['licenses', '--notices'],
  ['sbom'],
  ['plan', 'p9@1.1.0', '--remove', 'p0'],
  ['problems'],
  ['undeclared', '--all'],
  ['files', 'p1'],
  ['readme', 'p1'],
  ['check'],
  ['check', '--format', 'sarif'],
  ['repl'],
  ['mcp'],
  ['collect', '-o', `${out}.json`],
  ['diff', `${out}.json`],
  ['check', '--base', `${out}.json`],
  ['report', '--base', `${out}.json`, '-o', `${out}.html`],
  ['report', '-o', `${out}.html`],
];

/** What the two commands that stay open are asked on their standard input. */
const INPUTS = {
  repl: `${GRAPH_QUERY}\nwhy p1700\n`,
  mcp: [
    {
      id: 1,
      method: 'initialize',
      params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'bench', version: '1' } },
    },
    { method: 'notifications/initialized' },
    { id: 2, method: 'tools/call', params: { name: 'query', arguments: { query: GRAPH_QUERY } } },
  ]
    .map((message) => `${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`)
    .join(''),
};

export async function huge() {
  const cwd = generate(join(WORK, 'generated-100000'), 100_000);
  const run = () => measure(depquery('query', GRAPH_QUERY), { cwd, openFiles: 256 });
  // The first run fills the disk cache.
  await run();
  const result = await run();
  console.log(
    `\nA graph query on 100,000 instances: ${atMost(result.seconds, 10, ' s')}, ${atMost(result.megabytes, 1000, ' MB')}.`,
  );
}

export async function scale() {
  const packages = (name) => packument(name, { '1.0.0': {}, '1.1.0': { dependencies: { p20: '^1.0.0' } } });
  const server = await startFakeRegistry({ packages, advisories: {} });
  const env = { ...process.env, npm_config_registry: server.url, DEPQUERY_CACHE_DIR: join(WORK, 'cache') };
  const projects = SIZES.map((size) => generate(join(WORK, `generated-${size}`), size));
  table('Ten times the size', 'Command', '2,000', '20,000', 'Growth', 'Memory');
  for (const [at, args] of commands('').entries()) {
    const results = [];
    const input = INPUTS[args[0]] && { text: INPUTS[args[0]], until: args[0] === 'mcp' ? '"id":2' : null };
    for (const cwd of projects)
      results.push(await measure(depquery(...commands(cwd)[at]), { cwd, env, input, openFiles: 256 }));
    const [small, large] = results;
    const label = args.filter((word) => !/^\.|^-o$|\(/.test(word)).join(' ');
    row(
      label ? `\`${label}\`` : 'overview',
      seconds(small.seconds),
      seconds(large.seconds),
      atMost(large.seconds / small.seconds, 12, 'x'),
      atMost(large.megabytes, 600, ' MB'),
    );
  }
  server.close();
  const { load, slowest, milliseconds } = await timeReport(`${projects[1]}.html`, [
    ...PAGES,
    '#package:node_modules%2Fp17000',
  ]);
  console.log(
    `\nThe report of 20,000 opens in ${seconds(load)}; its slowest page (${slowest}) takes ${milliseconds.toFixed(0)} ms.`,
  );
}
