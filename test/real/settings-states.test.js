// What happens to an install afterwards, and installs that are partial on purpose.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { installArgs, LAYOUTS } from '../support/layouts.js';
import { managerOf } from '../support/tools.js';
import { any1, local, root, yaml } from './settings/parts.js';
import { createProject } from './settings/project.js';

/** Each manager's lockfile and its ways to install a part. Yarn 1 and Deno cannot install one workspace alone. */
const MANAGERS = {
  npm: {
    lockfile: 'package-lock.json',
    production: ['--omit=dev'],
    filtered: ['--workspace=local-app'],
    foreign: ['--os=aix'],
  },
  pnpm: {
    lockfile: 'pnpm-lock.yaml',
    production: ['--prod'],
    filtered: ['--filter=local-app'],
    foreign: ['--os=aix'],
  },
  yarn1: { lockfile: 'yarn.lock', production: ['--production'], foreign: ['--ignore-platform'] },
  yarn4: {
    lockfile: 'yarn.lock',
    production: (project) => project.manage(['workspaces', 'focus', '--all', '--production']),
    filtered: (project) => project.manage(['workspaces', 'focus', 'local-app']),
    async foreign(project) {
      const restore = edit(project, '.yarnrc.yml', (text) => `${text}\nsupportedArchitectures: { os: [aix] }\n`);
      await project.install();
      restore();
    },
  },
  bun: { lockfile: 'bun.lock', production: ['--production'], filtered: ['--filter=local-app'], foreign: ['--os=aix'] },
  deno: {
    lockfile: 'deno.lock',
    // Deno installs all that its lockfile holds, whatever the flag says.
    production(project) {
      rmSync(join(project.cwd, 'deno.lock'));
      return project.install(['--prod']);
    },
    foreign: ['--os=aix'],
  },
};

/** Only nut is locked at 1.1.0. */
function files({ tool }) {
  const isPnpm = managerOf(tool) === 'pnpm';
  return {
    ...root(
      { ...any1('uses-nut', 'native', 'cycle-a'), gear: '^2.0.0' },
      { devDependencies: { cog: '^2.0.0' }, ...(!isPnpm && { workspaces: ['packages/*'] }) },
    ),
    'packages/app': local('app', { bolt: '^2.0.0' }, { devDependencies: { pin: '^2.0.0' } }),
    'packages/other': local('other', { belt: '^2.0.0' }),
    ...(isPnpm && { 'pnpm-workspace.yaml': yaml({ packages: ['packages/*'] }) }),
  };
}

/** Returns a function that takes the change back. */
function edit({ cwd }, path, change) {
  const before = readFileSync(join(cwd, path), 'utf8');
  const after = change(before);
  if (after === before) throw new Error(`${path} did not change`);
  writeFileSync(join(cwd, path), after);
  return () => writeFileSync(join(cwd, path), before);
}

/** Makes the lockfile that of a branch where nut is still at 1.0.0. */
async function lockOlderNut(project, lockfile) {
  const { versions } = await (await fetch(`${project.registry}nut`)).json();
  const [from, to] = [versions['1.1.0'].dist, versions['1.0.0'].dist];
  edit(project, lockfile, (text) =>
    text
      .replace(from.integrity, to.integrity)
      .replace(from.shasum, to.shasum)
      // Yarn 4's checksum is of its own archive, and an entry is valid without one.
      .replace(/(resolution: "nut@npm:1\.1\.0.*\r?\n) +checksum: .*\r?\n/, '$1')
      .replaceAll('1.1.0', '1.0.0'),
  );
}

const EDITED_RANGE = 'a range that the lockfile does not fit is a problem';
const firstInstalls = new Map();

/** The project after its first install, and the lockfile that this wrote. */
function firstInstall(layout, lockfile) {
  const start = async () => {
    const project = createProject(layout, { title: EDITED_RANGE, files });
    await project.install();
    return { project, locked: readFileSync(join(project.cwd, lockfile), 'utf8') };
  };
  if (!firstInstalls.has(layout)) firstInstalls.set(layout, start());
  return firstInstalls.get(layout);
}

/** Installs in a fresh checkout that has the lockfile. `how` is more arguments, or a function that installs. */
async function installCheckout(layout, title, how, lockfile) {
  const { locked } = await firstInstall(layout, lockfile);
  const project = createProject(layout, { title, files: (context) => ({ ...files(context), [lockfile]: locked }) });
  await (Array.isArray(how) ? project.install(how) : how(project));
  return project;
}

/** Whether a package's files are in the project, in any layout. */
function isInstalled({ cwd, layout }, name) {
  if (layout === 'pnp') {
    const zipped = readFileSync(join(cwd, '.pnp.cjs'), 'utf8').includes(`.zip/node_modules/${name}/`);
    if (zipped) return true;
  }
  const paths = readdirSync(cwd, { recursive: true });
  return paths.some((path) => path.endsWith(join('node_modules', name, 'index.js')));
}

const typesOf = (problems) => problems.map((problem) => problem.split(':')[0]);

for (const layout of [
  'npm12',
  'pnpm',
  'pnpm12',
  'pnpm12-hoisted',
  'yarn1',
  'yarn4',
  'pnp',
  'bun',
  'bun-isolated',
  'deno',
]) {
  const { tool } = LAYOUTS[layout];
  const { lockfile, production, filtered, foreign } = MANAGERS[tool] ?? MANAGERS[managerOf(tool)];
  const check = (title, how, body) =>
    test.concurrent(`${layout}: ${title}`, async ({ expect }) =>
      body(await installCheckout(layout, title, how, lockfile), expect));

  check('a lockfile with another locked version makes the install stale', [], async (project, expect) => {
    await lockOlderNut(project, lockfile);
    const problems = await project.problems();
    expect.soft(typesOf(problems), problems.join('\n')).toEqual(['stale']);
    expect(await project.problems({ lockfile: true }), 'from the lockfile').toEqual([]);
  });

  test.concurrent(`${layout}: ${EDITED_RANGE}`, async ({ expect }) => {
    // The other tests need only the text of this project's lockfile.
    const { project } = await firstInstall(layout, lockfile);
    edit(project, 'package.json', (text) => text.replace('"gear": "^2.0.0"', '"gear": "^1.0.0"'));
    expect.soft((await project.problems()).join('\n'), 'from disk').toContain('gear');
    expect((await project.problems({ lockfile: true })).join('\n'), 'from the lockfile').toContain('gear');
  });

  check('removing dependencies leaves no problem', [], async (project, expect) => {
    // Bun needs its linker again, and pnpm takes no such flags here. No package of this project has a script.
    const command = tool === 'bun' ? installArgs(layout, 'remove') : ['remove'];
    await project.manage([...command, 'uses-nut', 'cycle-a', ...(tool === 'yarn1' ? ['-W'] : [])]);
    expect(readFileSync(join(project.cwd, lockfile), 'utf8'), 'the lockfile').not.toContain('uses-nut');
    expect.soft(await project.problems(), 'from disk').toEqual([]);
    expect(await project.problems({ lockfile: true }), 'from the lockfile').toEqual([]);
  });

  check('a production install lacks only its devDependencies', production, async (project, expect) => {
    expect(
      ['gear', 'cog'].map((name) => isInstalled(project, name)),
      'what is installed',
    ).toEqual([true, false]);
    const problems = await project.problems();
    expect.soft(typesOf(problems), problems.join('\n')).toEqual(['not-installed']);
    expect(await project.problems({ prod: true }), 'with --prod').toEqual([]);
  });

  const neitherStaleNorMissing = (present, absent) => async (project, expect) => {
    // Yarn 1 cannot pick a platform, and installs for all of them.
    expect(
      [present, absent].map((name) => isInstalled(project, name)),
      'what is installed',
    ).toEqual([true, tool === 'yarn1']);
    expect((await project.problems()).filter((problem) => /^(stale|missing):/.test(problem))).toEqual([]);
  };
  if (filtered) check('an install of one workspace is not stale', filtered, neitherStaleNorMissing('bolt', 'belt'));
  check(
    'an install for another platform is not stale',
    foreign,
    neitherStaleNorMissing('native-aix', `native-${process.platform}`),
  );
}
