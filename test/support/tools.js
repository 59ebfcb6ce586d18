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

/** A program in the one platform package of a folder that npm installed here. No install script has copied it out. */
function nativeBinary(folder, packageName, file, modules = TOOLS) {
  const [build] = readdirSync(join(modules, folder))
    .filter((name) => packageName.test(name))
    .sort();
  if (!build) throw new Error(`${modules} has no ${file} for ${process.platform} on ${process.arch}`);
  return join(modules, folder, build, process.platform === 'win32' ? `${file}.exe` : file);
}

/** The path of the Node that is installed in a node_modules folder. */
export function nodeIn(modules) {
  return nativeBinary('.', /^node-(bin-)?(darwin|linux|win)-/, 'bin/node', modules);
}

/** The path of the newest LTS Node. */
export function ltsNode() {
  return nodeIn(TOOLS);
}

const COMMANDS = {
  npm10: () => [process.execPath, join(TOOLS, 'npm10/bin/npm-cli.js')],
  npm: () => [process.execPath, join(TOOLS, 'npm/bin/npm-cli.js')],
  npm12: () => [ltsNode(), join(TOOLS, 'npm12/bin/npm-cli.js')],
  pnpm9: () => [process.execPath, join(TOOLS, 'pnpm9/bin/pnpm.cjs')],
  pnpm: () => [process.execPath, join(TOOLS, 'pnpm/bin/pnpm.cjs')],
  pnpm11: () => [ltsNode(), join(TOOLS, 'pnpm11/bin/pnpm.mjs')],
  pnpm12: () => [nativeBinary('@pnpm', /^exe\./, 'pnpm')],
  yarn1: () => [process.execPath, join(TOOLS, 'yarn/bin/yarn.js')],
  yarn4: () => [process.execPath, join(TOOLS, '@yarnpkg/cli-dist/bin/yarn.js')],
  bun: () => [nativeBinary('@oven', /^bun-/, 'bin/bun')],
  deno: () => [nativeBinary('@deno', /^(darwin|linux|win32)-/, 'deno')],
};

/** The program and first arguments that run a package manager. Plain `npm` is npm 11, and plain `pnpm` is pnpm 10. */
export function toolCommand(tool) {
  return COMMANDS[tool]();
}

/** The package manager that a tool is a version of: `pnpm` for `pnpm12`. */
export function managerOf(tool) {
  return tool.replace(/\d+$/, '');
}

/** An environment with its own home folder, and none of this machine's package manager settings. */
export function isolatedEnv(home, more = {}) {
  const kept = Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_|yarn_|bun_|pnpm_|deno_|jsr_|xdg_|corepack_|github_|depquery_)|^(ci|no_color|force_color|columns)$|_proxy$/i.test(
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
    pnpm_config_update_notifier: 'false',
    DENO_NO_UPDATE_CHECK: '1',
    // A closed port, so that Deno cannot reach the real JSR.
    JSR_URL: 'http://127.0.0.1:9/',
    // Run as root, Yarn 1 keeps its cache outside any home folder.
    XDG_CACHE_HOME: join(home, '.cache'),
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
