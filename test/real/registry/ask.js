// Has a real package manager resolve a project, with a home folder of its own.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../../support/files.js';
import { TOOLS } from '../../support/installing.js';
import { isolatedEnv, managerOf, runProcess, toolCommand } from '../../support/tools.js';

export const CLOSED = 'http://127.0.0.1:9/';

const FOLDERS = { yarn1: 'yarn', yarn4: '@yarnpkg/cli-dist' };

const RESOLVE_ONLY = {
  npm: ['install', '--package-lock-only'],
  pnpm: ['install', '--lockfile-only'],
  yarn1: ['install', '--no-progress', '--non-interactive'],
  yarn4: ['install', '--mode=update-lockfile'],
  bun: ['install', '--lockfile-only'],
  deno: ['install', '--lockfile-only'],
};

/** A manager that falls back on its public registry meets a closed proxy, and gives up at once. */
const ON_LOOPBACK = {
  HTTPS_PROXY: CLOSED,
  NO_PROXY: '127.0.0.1',
  // The test runner sets this, and Bun would pick its .env files by it.
  NODE_ENV: undefined,
  npm_config_fetch_retries: '0',
  pnpm_config_fetch_retries: '0',
};
const BY_TOOL = {
  // Otherwise it asks the registry about itself.
  pnpm12: { pnpm_config_pm_on_fail: 'ignore' },
  yarn1: { YARN_DISABLE_SELF_UPDATE_CHECK: 'true' },
  yarn4: { YARN_HTTPS_PROXY: CLOSED, YARN_HTTP_RETRY: '0', YARN_UNSAFE_HTTP_WHITELIST: '127.0.0.1' },
};

function nameAndVersion(tool) {
  const { version } = JSON.parse(readFileSync(join(TOOLS, FOLDERS[tool] ?? tool, 'package.json'), 'utf8'));
  return `${managerOf(tool)}@${version}`;
}

/** `files` are relative to `base`, which gets the folders `home` and `work/app`. `$BASE` in a variable is `base`. */
export function setUp(base, tool, { files = {}, env = {}, dependencies }) {
  const [home, cwd] = [join(base, 'home'), join(base, 'work', 'app')];
  mkdirSync(home, { recursive: true });
  const manifest = { name: 'app', packageManager: nameAndVersion(tool), dependencies };
  writeFiles(base, { 'work/app': manifest, ...(tool === 'yarn4' && { 'work/app/yarn.lock': '' }), ...files });
  const own = Object.entries(env).map(([name, value]) => [name, value?.replace('$BASE', base)]);
  return { cwd, env: isolatedEnv(home, { ...ON_LOOPBACK, ...BY_TOOL[tool], ...Object.fromEntries(own) }) };
}

export function resolveWith(tool, options) {
  return runProcess(toolCommand(tool), RESOLVE_ONLY[tool] ?? RESOLVE_ONLY[managerOf(tool)], options);
}
