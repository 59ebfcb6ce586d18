// Installs a case for real, and asks the package manager and depquery about it.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inject } from 'vitest';
import { folder, open, run, writeFiles } from '../../support/index.js';
import { REPOSITORY } from '../../support/installing.js';
import { installArgs, LAYOUTS, writeProject } from '../../support/layouts.js';
import { isolatedEnv, managerOf, runProcess, toolCommand } from '../../support/tools.js';

/** With DEPQUERY_KEEP=<folder>, each project stays in `<folder>/<layout>-<title>`. */
const KEEP = process.env.DEPQUERY_KEEP && resolve(process.env.DEPQUERY_KEEP);

const DEDUPLICATE = join(REPOSITORY, 'node_modules/yarn-deduplicate/dist/cli.js');

function projectFolder(layout, title) {
  if (!KEEP) return folder();
  const cwd = join(KEEP, `${layout}-${title.toLowerCase().match(/\w+/g).join('-')}`);
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  return cwd;
}

/** Homes are kept too, because Plug'n'Play and pnpm's global store leave the packages there. */
function newHome() {
  if (KEEP) mkdirSync(join(KEEP, '.homes'), { recursive: true });
  const home = KEEP ? mkdtempSync(join(KEEP, '.homes', 'home-')) : folder();
  return writeFiles(home, { '.npmrc': 'registry=http://127.0.0.1:9/\n' });
}

const homes = new Map();

function homeOf(tool) {
  // Two runs of Yarn 1 at once corrupt a cache that they share.
  if (tool === 'yarn1' || !homes.has(tool)) homes.set(tool, newHome());
  return homes.get(tool);
}

/** One row for each layout of each case. */
export function eachLayout(cases) {
  return cases.flatMap((row) => row.layouts.map((layout) => [layout, row.title, row]));
}

/** `files` is an object for `writeFiles`, or a function of `{ tool, registry }` that gives one. */
export function createProject(layout, { title, files, env: more, registry = inject('verdaccio').url }) {
  const { tool } = LAYOUTS[layout];

  const cwd = projectFolder(layout, title);
  // A manager's cache of one registry must not answer for another.
  const home = registry === inject('verdaccio').url ? homeOf(tool) : newHome();
  const env = isolatedEnv(home, { NO_COLOR: '1', NODE_COMPILE_CACHE: join(inject('scratch'), 'compiled'), ...more });
  writeProject(layout, cwd, typeof files === 'function' ? files({ tool, registry }) : files, registry);

  /** Runs the package manager. `output` is both of its streams. */
  async function manage(args, { mayFail = false, within = '.' } = {}) {
    const { code, stdout, stderr } = await runProcess(toolCommand(tool), args, { cwd: join(cwd, within), env });
    const output = `${stdout}\n${stderr}`;
    if (code !== 0 && !mayFail) throw new Error(`${tool} ${args.join(' ')} failed in ${cwd}:\n${output}`);
    return { stdout, output };
  }

  /** Reads the project afresh. The library is asked, since a process for each of a thousand questions takes minutes. */
  async function ask(query, options) {
    return (await open({ cwd, ...options })).query(query);
  }

  /** Does what `--format patch` says, as a user would. Gives the files that the patch touched. */
  async function followAdvice(command, onOutput = () => {}) {
    const { code, stdout: patch, stderr } = await run(cwd, [...command.split(' '), '--format', 'patch'], { env });
    if (code !== 0) throw new Error(`depquery ${command} gave no patch in ${cwd}:\n${stderr}`);
    if (patch !== '') execFileSync('git', ['apply'], { cwd, input: patch, env });
    const commands = /run:\n((?: {2}.*\n)*)/i.exec(stderr)?.[1].trim().split(/\n */) ?? [];
    for (const [program, verb, ...rest] of commands.map((line) => line.split(' '))) {
      if (program === 'npx' && verb === 'yarn-deduplicate')
        execFileSync(process.execPath, [DEDUPLICATE, ...rest], { cwd });
      else if (program !== managerOf(tool)) throw new Error(`"${program}" is advised in a project of ${tool}`);
      else {
        const args = verb === 'install' || program === 'pnpm' ? installArgs(layout, verb) : [verb];
        onOutput((await manage([...args, ...rest])).output);
      }
    }
    return [...patch.matchAll(/^\+\+\+ b\/(.*)$/gm)].map(([, file]) => file);
  }

  async function deleteInstalled(name) {
    const paths = await ask(`find("${name}").path`);
    for (const path of paths) rmSync(join(cwd, path), { recursive: true });
  }

  return {
    followAdvice,
    deleteInstalled,
    write: (changed) => writeProject(layout, cwd, changed, registry),
    cwd,
    layout,
    tool,
    manager: managerOf(tool),
    registry,
    manage,
    ask,
    // Bun tells of peer conflicts only when it is verbose.
    install: (args = []) => manage([...installArgs(layout), ...(tool === 'bun' ? ['--verbose'] : []), ...args]),
    /** Each problem as `type: message`. */
    problems: async (options) => (await ask('problems', options)).map(({ type, message }) => `${type}: ${message}`),
  };
}
