// The real package managers. They live in test/tools, so that neither a user nor `npm ci` installs them.
import { execFile, execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const TOOLS = join(REPOSITORY, 'test', 'tools', 'node_modules');

/** Installs a folder's lockfile, unless that very lockfile is installed already. */
export function ensureInstalled(folder) {
  const lockfile = readFileSync(join(folder, 'package-lock.json'), 'utf8');
  const stamp = join(folder, 'node_modules', '.installed-lockfile');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lockfile) return;
  // Both Yarns want to be the command `yarn`, so nothing is linked.
  execSync('npm ci --ignore-scripts --no-bin-links --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
  writeFileSync(stamp, lockfile);
}

function bunBinary() {
  const builds = readdirSync(join(TOOLS, '@oven')).sort();
  return join(TOOLS, '@oven', builds[0], 'bin', process.platform === 'win32' ? 'bun.exe' : 'bun');
}

/** The program and first arguments that run a package manager. */
export function toolCommand(tool) {
  const scripts = {
    npm: 'npm/bin/npm-cli.js',
    pnpm: 'pnpm/bin/pnpm.cjs',
    yarn1: 'yarn/bin/yarn.js',
    yarn4: '@yarnpkg/cli-dist/bin/yarn.js',
  };
  return tool === 'bun' ? [bunBinary()] : [process.execPath, join(TOOLS, scripts[tool])];
}

/** An environment with its own home folder, and none of this machine's package manager settings. */
export function isolatedEnv(home, more = {}) {
  const kept = Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_|yarn_|bun_|pnpm_|xdg_|corepack_|github_|depquery_)|^(ci|no_color|force_color|columns)$|_proxy$/i.test(
        name,
      ),
  );
  return {
    ...Object.fromEntries(kept),
    HOME: home,
    USERPROFILE: home,
    LOCALAPPDATA: home,
    npm_config_update_notifier: 'false',
    npm_config_audit: 'false',
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
    ...more,
  };
}

/** Never rejects for an exit code: it is a part of the result. */
export function runProcess([program, ...first], args, { input, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const child = execFile(program, [...first, ...args], { maxBuffer: 1e9, ...options }, (error, stdout, stderr) => {
      if (error && typeof error.code !== 'number') reject(error);
      else resolve({ code: error?.code ?? 0, stdout, stderr });
    });
    child.stdin.on('error', () => {}).end(input);
  });
}

export async function runTool(tool, args, options) {
  const result = await runProcess(toolCommand(tool), args, options);
  if (result.code !== 0)
    throw new Error(`${tool} ${args.join(' ')} failed in ${options.cwd}:\n${result.stdout}\n${result.stderr}`);
  return result.stdout;
}
