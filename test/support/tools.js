// The real package managers, and how to run them.
import { execFile } from 'node:child_process';
import { dirname, join } from 'node:path';
import { ensureInstalled, nativeBinary, TOOLS } from './installing.js';
import { ensureNode, LTS, nodePath } from './nodes.js';

/** Installs the package managers, and the Node that the newest of them need. */
export function ensureTools() {
  ensureInstalled(dirname(TOOLS));
  ensureNode(LTS);
}

const COMMANDS = {
  npm10: () => [process.execPath, join(TOOLS, 'npm10/bin/npm-cli.js')],
  npm: () => [process.execPath, join(TOOLS, 'npm/bin/npm-cli.js')],
  npm12: () => [nodePath(LTS), join(TOOLS, 'npm12/bin/npm-cli.js')],
  pnpm9: () => [process.execPath, join(TOOLS, 'pnpm9/bin/pnpm.cjs')],
  pnpm: () => [process.execPath, join(TOOLS, 'pnpm/bin/pnpm.cjs')],
  pnpm11: () => [nodePath(LTS), join(TOOLS, 'pnpm11/bin/pnpm.mjs')],
  pnpm12: () => [nativeBinary(join(TOOLS, '@pnpm'), /^exe\./, 'pnpm')],
  yarn1: () => [process.execPath, join(TOOLS, 'yarn/bin/yarn.js')],
  yarn4: () => [process.execPath, join(TOOLS, '@yarnpkg/cli-dist/bin/yarn.js')],
  bun: () => [nativeBinary(join(TOOLS, '@oven'), /^bun-/, 'bin/bun')],
  deno: () => [nativeBinary(join(TOOLS, '@deno'), /^(darwin|linux|win32)-/, 'deno')],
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
