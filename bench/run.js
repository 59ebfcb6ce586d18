// `npm run bench [section…]`. docs/benchmark.md has the method and the current results.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { availableParallelism, cpus, platform } from 'node:os';
import { join } from 'node:path';
import { ensureBrowser } from '../test/support/browser.js';
import { ensureInstalled, REPOSITORY } from '../test/support/installing.js';
import { ensureNode } from '../test/support/nodes.js';
import { ensureTools } from '../test/support/tools.js';
import { WORK } from './installs.js';
import { missed } from './results.js';
import { agreement, plan } from './sections/plan.js';
import { registry } from './sections/registry.js';
import { report } from './sections/report.js';
import { huge, scale } from './sections/scale.js';
import { sources } from './sections/sources.js';
import { speed } from './sections/speed.js';
import { benchNode, NODE } from './timing.js';

const SECTIONS = { speed, sources, report, registry, plan, agreement, scale, huge };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
if (!chosen.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.error(`The sections are: ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}

mkdirSync(WORK, { recursive: true });
ensureTools();
ensureNode(NODE);
ensureInstalled(join(REPOSITORY, 'bench', 'peers'));
ensureBrowser();
const version = execFileSync(benchNode(), ['--version'], { encoding: 'utf8' }).trim();
console.log(`Node ${version} on ${platform()}, ${availableParallelism()} cores of ${cpus()[0].model}.`);
for (const name of chosen) await SECTIONS[name]();
if (missed.length > 0) console.log(`\n${missed.length} of the targets missed.`);
process.exitCode = missed.length > 0 ? 1 : 0;
