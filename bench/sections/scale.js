import { join } from 'node:path';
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
  ['duplicates'],
  ['size'],
  ['size', '--without', 'p0'],
  ['engines'],
  ['licenses'],
  ['problems'],
  ['undeclared', '--all'],
  ['files', 'p1'],
  ['readme', 'p1'],
  ['check'],
  ['collect', '-o', `${out}.json`],
  ['diff', `${out}.json`],
  ['report', '-o', `${out}.html`],
];

export async function scale() {
  const projects = SIZES.map((size) => generate(join(WORK, `generated-${size}`), size));
  table('Ten times the size', 'Command', '2,000', '20,000', 'Growth', 'Memory');
  for (const [at, args] of commands('').entries()) {
    const results = [];
    for (const cwd of projects) results.push(await measure(depquery(...commands(cwd)[at]), { cwd, openFiles: 256 }));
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
  const { load, slowest, milliseconds } = await timeReport(`${projects[1]}.html`, [
    ...PAGES,
    '#package:node_modules%2Fp17000',
  ]);
  console.log(
    `\nThe report of 20,000 opens in ${seconds(load)}; its slowest page (${slowest}) takes ${milliseconds.toFixed(0)} ms.`,
  );
}
