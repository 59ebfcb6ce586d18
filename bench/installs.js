// The storefront project, installed from the real registry by each package manager, once.
import { execSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFiles } from '../test/support/files.js';
import { LAYOUTS } from '../test/support/layouts.js';
import { runTool } from '../test/support/tools.js';

export const WORK = process.env.DEPQUERY_BENCH_DIR ?? join(tmpdir(), 'depquery-bench');

export function realRegistry() {
  return execSync('npm config get registry', { encoding: 'utf8' }).trim();
}

export async function storefront(layout) {
  const cwd = join(WORK, layout);
  const done = join(WORK, `${layout}.done`);
  if (existsSync(done)) return cwd;

  console.error(`Installing the storefront with ${layout} in ${cwd}`);
  const { tool, npmrc = '', yarnrc = '', flags = [] } = LAYOUTS[layout];
  const registry = realRegistry();
  writeFiles(cwd, { 'package.json': readFileSync(new URL('storefront.json', import.meta.url)), '.npmrc': npmrc });
  if (tool === 'yarn4') {
    writeFiles(cwd, {
      '.yarnrc.yml': `${yarnrc}\nenableScripts: false\nenableTelemetry: false\nenableImmutableInstalls: false\n`,
    });
    appendFileSync(join(cwd, 'yarn.lock'), '');
  }
  const args =
    tool === 'yarn4'
      ? []
      : ['--ignore-scripts', '--registry', registry, ...(tool === 'yarn1' ? ['--ignore-engines'] : [])];
  await runTool(tool, ['install', ...args, ...flags], {
    cwd,
    env: { ...process.env, YARN_NPM_REGISTRY_SERVER: registry },
  });
  writeFiles(WORK, { [`${layout}.done`]: '' });
  return cwd;
}
