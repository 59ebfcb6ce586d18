// Healthy projects that use each package manager's settings. A case has:
//   title, layouts, files   what to install, and with what
//   before, args            a command to run first, and more arguments for the install
//   has, lacks              what the manager must list or not, which proves that the setting took effect
//   workspaces              which of the candidate folders the manager takes for workspaces
//   platforms               the systems whose optional packages are installed, if not only this one
//   aliases                 real names, for the managers that list a package under its alias
//   ownPackages             folders of the project that the manager lists like a package from the registry
//   jsr                     the packages of a JSR to install from
import { test } from 'vitest';
import { NATIVE_PLATFORMS } from '../support/catalog.js';
import { BUN } from './settings/bun.js';
import { DENO } from './settings/deno.js';
import { startJsr } from './settings/jsr.js';
import { listedBy, PEER_WARNING } from './settings/judges.js';
import { NPM } from './settings/npm.js';
import { CANDIDATES } from './settings/parts.js';
import { PNPM } from './settings/pnpm.js';
import { createProject, eachLayout } from './settings/project.js';
import { YARN_BERRY } from './settings/yarn-berry.js';
import { YARN_CLASSIC } from './settings/yarn-classic.js';

const IN_USE = `{
  packages: packages.[kind = "installed" and not extraneous and not bundled].({ name, version }),
  workspaces: workspaces.path
}`;

/**
 * The sorted `name@version` of the packages from a registry. Left aside, as the managers do not agree on whether to
 * list them: the project's own folders and tarballs, packages for other platforms, and pnpm's config dependency.
 * A JSR package has a second name in npm's form, and either will do.
 */
function labelsOf(packages, { platforms = [process.platform], aliases = {}, ownPackages = [] }) {
  const foreign = NATIVE_PLATFORMS.filter((os) => !platforms.includes(os)).map((os) => `native-${os}`);
  const labels = packages
    .filter(({ name, version }) => name && !/^@?local[-/]/.test(name) && !/^(link|file|workspace):/.test(version))
    .filter(({ name }) => !foreign.includes(name) && name !== 'pnpm-plugin-shop')
    .map(({ name, version }) => `${aliases[name] ?? name.replace(/^@jsr\/(\w+)__/, '@$1/')}@${version}`);
  return [...new Set(labels)].filter((label) => !ownPackages.includes(label)).sort();
}

const CASES = eachLayout([...NPM, ...PNPM, ...YARN_CLASSIC, ...YARN_BERRY, ...BUN, ...DENO]);

for (const [layout, title, row] of CASES) {
  test.concurrent(`${layout}: ${title}`, async ({ expect, onTestFinished }) => {
    const jsr = row.jsr && (await startJsr(row.jsr));
    onTestFinished(() => jsr?.stop());
    const project = createProject(layout, { ...row, env: jsr && { JSR_URL: jsr.url } });
    if (row.before) await project.manage(row.before);
    const { output } = await project.install(row.args);
    expect(output, 'the manager finds the project healthy').not.toMatch(PEER_WARNING);

    const listed = labelsOf(await listedBy(project), row);
    expect(listed.length, 'the manager lists packages').toBeGreaterThan(0);
    const taken = CANDIDATES.filter((_, index) => listed.includes(`mark@${index + 1}.0.0`));
    expect(
      {
        has: row.has?.filter((label) => listed.includes(label)),
        lacks: row.lacks?.filter((label) => !listed.includes(label)),
        workspaces: row.workspaces && taken,
      },
      `the settings take effect: ${listed.join(' ')}`,
    ).toEqual({ has: row.has, lacks: row.lacks, workspaces: row.workspaces });

    for (const source of ['disk', 'lockfile']) {
      const options = source === 'lockfile' ? { lockfile: true } : {};
      expect.soft(await project.problems(options), `problems from ${source}`).toEqual([]);
      const { packages, workspaces } = await project.ask(IN_USE, options);
      expect.soft(labelsOf(packages, { ...row, aliases: {} }), `packages from ${source}`).toEqual(listed);
      if (row.workspaces) expect.soft(workspaces.sort(), `workspaces from ${source}`).toEqual(taken.toSorted());
    }
  });
}
