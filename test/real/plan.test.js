// A plan is followed to the letter, and the package manager judges: it must install just what was planned.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { startGrowingRegistry } from '../support/growing-registry.js';
import { open } from '../support/index.js';
import { LAYOUTS } from '../support/layouts.js';
import { createProject } from './settings/project.js';

const later = true;
const needs = (dependencies, more) => ({ dependencies, ...more });
const takes = (peerDependencies, more) => ({ peerDependencies, ...more });

const RELEASES = {
  'frame@1.0.0': needs({ 'old-helper': '^1.0.0' }),
  // npm deletes this with the old helper, and so fetches it anew for the new one.
  'reborn@1.0.0': {},
  'reborn@1.1.0': { later },
  'frame@2.0.0': needs({ shared: '^1.0.0', fresh: '^1.0.0' }, { later }),
  'frame@2.1.0': needs({ shared: '^1.0.0', fresh: '^1.0.0', climbs: '^1.1.0' }, { later }),
  'old-helper@1.0.0': needs({ reborn: '^1.0.0' }),
  // A newer release is out, and the managers differ on whether a new dependent gets it.
  'shared@1.0.0': {},
  'shared@1.1.0': { later },
  // The locked copy is too low for the new dependent, and npm alone moves the old one up with it.
  'climbs@1.0.0': {},
  'climbs@1.1.0': { later },
  'untouched@1.0.0': {},
  'untouched@1.1.0': { later },
  'bystander@1.0.0': needs({ shared: '~1.0.0 || ~1.1.0', climbs: '^1.0.0', untouched: '^1.0.0' }),
  'fresh@1.0.0': needs({ pinned: '^1.0.0', reborn: '^1.0.0' }, { later, optionalDependencies: { 'for-aix': '1.0.0' } }),
  'for-aix@1.0.0': { os: ['aix'], later },
  'pinned@1.0.0': {},
  'pinned@1.1.0': { later },
  // The lowest release that takes frame 2 is deprecated, and the next one needs another upgrade.
  'plugin@1.0.0': takes({ frame: '^1.0.0' }),
  'plugin@1.1.0': takes({ frame: '^1.0.0' }, { later }),
  'plugin@2.0.0': takes({ frame: '^2.0.0' }, { later, deprecated: 'Broken' }),
  'plugin@2.0.1': takes({ frame: '^2.0.0', tool: '^2.0.0' }, { later }),
  'plugin@3.0.0': takes({ frame: '^2.0.0', tool: '^2.0.0' }, { later }),
  'tool@1.0.0': {},
  'tool@2.0.0': { later },
  'tool@2.3.0': { later },
  'tool@3.0.0': { later },
  // The range that rejects frame 2 is in a package below the project's own dependency.
  'kit@1.0.0': { ...needs({ 'kit-core': '1.0.0' }), ...takes({ frame: '*' }) },
  'kit@1.0.1': { ...needs({ 'kit-core': '1.0.0' }), ...takes({ frame: '*' }), later },
  'kit@1.1.0': { ...needs({ 'kit-core': '1.1.0' }), ...takes({ frame: '*' }), later },
  'kit-core@1.0.0': takes({ frame: '^1.0.0' }),
  'kit-core@1.1.0': takes({ frame: '^1.0.0 || ^2.0.0' }, { later }),
  // Here it is enough to update that package within its range.
  'paint@1.0.0': {},
  'paint@2.0.0': { later },
  'theme@1.0.0': { ...needs({ 'theme-core': '^1.0.0' }), ...takes({ paint: '*' }) },
  'theme-core@1.0.0': takes({ paint: '^1.0.0' }),
  'theme-core@1.1.0': takes({ paint: '^1.0.0 || ^2.0.0' }, { later }),
  'leaving@1.0.0': needs({ 'leaving-helper': '^1.0.0' }),
  'leaving-helper@1.0.0': {},
  'arriving@1.0.0': takes({ 'brought-along': '^1.0.0' }, { later }),
  'brought-along@1.0.0': { later },
};

const VERSIONS = 'packages.[kind = "installed" and not extraneous].(name + "@" + version).sort()';
const PEER_WARNING = /ERESOLVE|unmet peer|incorrect peer|issues with peer|YN0002|YN0060|YN0086|peer dependenc.* issue/i;

function files({ tool }) {
  const isPnpm = tool.startsWith('pnpm');
  const hasCatalog = isPnpm || tool === 'bun' || tool === 'yarn4';
  const catalog = 'catalog:\n  frame: ^1.0.0\n';
  const forced = { pinned: '1.0.0' };
  const frame = hasCatalog ? 'catalog:' : '^1.0.0';
  const theme = { paint: '^1.0.0', theme: '^1.0.0' };
  return {
    '.': {
      name: 'shop',
      private: true,
      workspaces: ['app'],
      dependencies: { frame, plugin: '^1.0.0', tool: '~1.0.0', bystander: '^1.0.0', leaving: '^1.0.0', ...theme },
      ...(tool === 'bun' && { catalog: { frame: '^1.0.0' } }),
      ...(!isPnpm && { [tool.startsWith('yarn') ? 'resolutions' : 'overrides']: forced }),
    },
    app: { name: 'app', version: '1.0.0', dependencies: { frame }, devDependencies: { kit: '1.0.0' } },
    ...(isPnpm && { 'pnpm-workspace.yaml': `packages: [app]\n${catalog}overrides:\n  pinned: 1.0.0\n` }),
    ...(tool === 'yarn4' && { '.yarnrc.yml': catalog }),
  };
}

for (const layout of ['npm', 'npm12', 'pnpm', 'pnpm12', 'yarn1', 'pnp', 'bun', 'deno']) {
  test.concurrent(`${layout}: installs what was planned, with no peer warning`, async ({ expect, onTestFinished }) => {
    const server = await startGrowingRegistry(RELEASES);
    onTestFinished(server.close);
    const project = createProject(layout, { title: 'plan', files, registry: server.url });
    await project.install();
    server.publishTheRest();

    const request = { packages: ['frame@2', 'arriving'], remove: ['leaving'] };
    const [fromInstall, fromLockfile] = await Promise.all(
      [false, true].map(async (lockfile) => (await open({ cwd: project.cwd, lockfile })).plan(request)),
    );
    const lifts = ({ blockers }) => Object.fromEntries(blockers.map(({ dependency, lowest }) => [dependency, lowest]));
    expect(lifts(fromInstall)).toMatchObject({ kit: '1.1.0', plugin: '2.0.1' });
    expect(lifts(fromLockfile)).toEqual(lifts(fromInstall));
    expect(fromLockfile.edits).toEqual(fromInstall.edits);

    const model = join(project.cwd, 'planned.json');
    const outputs = [];
    await project.followAdvice(`plan frame@2 arriving --remove leaving -o ${model}`, (output) => outputs.push(output));
    // Halfway through, npm warns of the locked plugin that it is about to replace. So it is asked again at the end.
    if (project.manager === 'npm')
      outputs.splice(
        0,
        1,
        (await project.install()).output,
        (await project.manage(['ls', '--all'])).output.replace(/.*UNMET OPTIONAL.*/g, ''),
      );
    expect(outputs.join('\n')).not.toMatch(PEER_WARNING);
    expect(await project.problems()).toEqual([]);
    // Yarn 4 lists the packages of other platforms in its install too.
    const withoutAix = (versions) =>
      versions.filter((item) => LAYOUTS[layout].tool !== 'yarn4' || !item.startsWith('for-aix'));
    // Deno also merges copies and refreshes what it resolves anew, which a plan does not foresee: see docs/plan.md.
    const foreseen = (versions) => versions.filter((item) => layout !== 'deno' || !/^(climbs|reborn)@/.test(item));
    expect(foreseen(withoutAix(await project.ask(VERSIONS)))).toEqual(foreseen(await project.ask(VERSIONS, { model })));
    expect(await project.ask('problems', { model })).toEqual([]);
    expect(JSON.parse(readFileSync(join(project.cwd, 'package.json'), 'utf8')).dependencies).toMatchObject({
      plugin: '^2.0.1',
      tool: '~2.0.0',
      arriving: '^1.0.0',
    });

    // These have no command that updates a transitive package alone, so none is advised.
    const canUpdate = !['bun', 'yarn1', 'deno'].includes(layout);
    const second = await (await open({ cwd: project.cwd })).plan({ packages: ['paint@2'] });
    expect(second.blockers).toMatchObject([
      canUpdate ? { lowest: '1.0.0', updates: ['theme-core'] } : { lowest: null },
    ]);
    if (!canUpdate) return;
    await project.followAdvice(`plan paint@2 -o ${model}`);
    expect(await project.problems()).toEqual([]);
    expect(withoutAix(await project.ask(VERSIONS))).toEqual(await project.ask(VERSIONS, { model }));
  });
}
