import { expect, test } from 'vitest';
import { environment, folder, installInto, json } from '../support/index.js';
import { LAYOUTS } from '../support/layouts.js';
import { runTool } from '../support/tools.js';

/** Installs each manifest over the one before, which is how lockfiles come to hold needless copies. */
async function grown(layout, steps) {
  const cwd = folder();
  const env = environment();
  for (const dependencies of steps)
    await installInto(
      layout,
      cwd,
      { '.': { name: 'app', dependencies }, '.npmrc': 'prefer-frozen-lockfile=true' },
      { env },
    );
  return { cwd, env };
}

const advice = (cwd) => json(cwd, ['duplicates']);
const versions = (cwd, name) => json(cwd, ['query', `find("${name}").[not extraneous].version.semverSort()`]);

async function follow(layout, { cwd, env }, command) {
  const { tool } = LAYOUTS[layout];
  expect(command).toBe(`${tool.replace('4', '')} dedupe`);
  await runTool(tool, ['dedupe', ...(tool === 'yarn4' ? [] : ['--ignore-scripts'])], { cwd, env });
}

test.each(['npm', 'pnpm', 'yarn4', 'bun'])(
  '%s dedupe removes what we call removable and leaves what we call blocked',
  async (layout) => {
    const project = await grown(layout, [
      { leaf: '1.0.0', host: '^2.0.0' },
      { leaf: '1.0.0', loose: '1.0.0', host: '^2.0.0', 'wants-new': '1.0.0' },
      { leaf: layout === 'npm' ? '^1.0.0' : undefined, loose: '1.0.0', host: '^2.0.0', 'wants-new': '1.0.0' },
    ]);
    // Yarn resolves each new range afresh, so the old copy has to be put there.
    if (layout === 'yarn4') await runTool('yarn4', ['set', 'resolution', 'leaf@npm:^1.0.0', 'npm:1.0.0'], project);
    const found = await advice(project.cwd);
    const leaf = found.find(({ name }) => name === 'leaf');
    const host = found.find(({ name }) => name === 'host');
    expect(leaf).toMatchObject({ keep: ['1.1.0'], removable: ['1.0.0'] });
    expect(host).toMatchObject({ keep: ['1.0.0', '2.0.0'], removable: [], remedy: { command: null } });
    expect(host.blocked[0].by).toMatchObject([{ from: { name: 'wants-new' }, range: '^1.0.0' }]);

    await follow(layout, project, leaf.remedy.command);
    expect(await versions(project.cwd, 'leaf')).toEqual(leaf.keep);
    expect(await versions(project.cwd, 'host')).toEqual(host.keep);
  },
);

test.each(['npm', 'pnpm', 'yarn4', 'bun'])(
  '%s: where the newer copy must go, the remedy we print works',
  async (layout) => {
    const last = { loose: '1.0.0', 'wants-old': '1.0.0' };
    const project = await grown(layout, [{ loose: '1.0.0' }, last]);
    const [leaf] = await advice(project.cwd);
    expect(leaf).toMatchObject({ keep: ['1.0.0'], removable: ['1.1.0'] });

    const { command, override } = leaf.remedy;
    if (command) await follow(layout, project, command);
    else {
      expect(override.violates).toEqual([]);
      await installInto(
        layout,
        project.cwd,
        { '.': { name: 'app', dependencies: last, ...JSON.parse(`{${override.snippet}}`) } },
        project,
      );
    }
    expect(await versions(project.cwd, 'leaf')).toEqual(['1.0.0']);
  },
);
