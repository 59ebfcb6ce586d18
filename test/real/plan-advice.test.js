// The upgrades that `duplicates` and `audit` search for are followed, and the package manager judges.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { startGrowingRegistry } from '../support/growing-registry.js';
import { json, writeFiles } from '../support/index.js';
import { createProject } from './settings/project.js';

const later = true;
const needs = (dependencies, more) => ({ dependencies, ...more });

const RELEASES = {
  'twice@1.0.0': {},
  'twice@2.0.0': {},
  'twice@2.1.0': { later },
  'modern@1.0.0': needs({ twice: '^2.0.0' }),
  'dated@1.0.0': needs({ twice: '^1.0.0' }),
  'dated@1.1.0': needs({ twice: '^1.0.0' }, { later }),
  'dated@2.0.0': needs({ twice: '>=2.0.0' }, { later }),
  'dated@3.0.0': needs({ twice: '>=2.0.0' }, { later }),
  'holey@1.0.0': {},
  'holey@1.0.1': { later },
  'leaky@1.0.0': {},
  'leaky@1.0.1': { later },
  'carrier@1.0.0': needs({ holey: '1.0.0', leaky: '1.0.0' }),
  'carrier@1.1.0': needs({ holey: '1.0.1', leaky: '1.0.0' }, { later }),
  'carrier@1.2.0': needs({ holey: '1.0.1', leaky: '1.0.1' }, { later }),
  'carrier@1.3.0': needs({ holey: '1.0.1', leaky: '1.0.1' }, { later }),
  'safe-now@1.2.0': {},
  'strict@1.0.0': needs({ 'safe-now': '^1.2.0' }),
};
const advisory = (id) => [{ id, title: id, severity: 'high', vulnerable_versions: '<1.0.1' }];
const ADVISORIES = { holey: advisory('A'), leaky: advisory('B') };

function files({ tool }) {
  const forced = { 'safe-now': '>=1.1.0' };
  return {
    '.': {
      name: 'shop',
      dependencies: { modern: '^1.0.0', dated: '^1.0.0', carrier: '1.0.0', strict: '^1.0.0' },
      ...(tool !== 'pnpm12' && { [tool === 'yarn4' ? 'resolutions' : 'overrides']: forced }),
    },
    ...(tool === 'pnpm12' && { 'pnpm-workspace.yaml': 'overrides:\n  safe-now: ">=1.1.0"\n' }),
  };
}

async function follow(project, fixes) {
  const manifest = JSON.parse(readFileSync(join(project.cwd, 'package.json'), 'utf8'));
  for (const { keys, value } of fixes.flatMap(({ edits }) => edits)) manifest[keys[0]][keys[1]] = value;
  writeFiles(project.cwd, { '.': manifest });
  for (const command of new Set(fixes.flatMap(({ commands }) => commands)))
    await project.manage(command.split(' ').slice(1));
}

for (const layout of ['npm', 'pnpm12', 'pnp', 'bun']) {
  test.concurrent(`${layout}: the copy, the advisories and the override go`, async ({ expect, onTestFinished }) => {
    const server = await startGrowingRegistry(RELEASES, { advisories: ADVISORIES });
    onTestFinished(server.close);
    const project = createProject(layout, { title: 'advice', files, registry: server.url });
    await project.install();
    server.publishTheRest();

    const [{ upgrades }] = await json(project.cwd, ['duplicates', 'twice', '--online']);
    expect(upgrades).toMatchObject([{ version: '1.0.0', steps: [{ dependency: 'dated', lowest: '2.0.0' }] }]);
    const cures = (await json(project.cwd, ['audit'])).flatMap((finding) => finding.upgrades);
    expect(cures.map(({ lowest, cures: count }) => [lowest, count])).toEqual([
      ['1.1.0', 1],
      ['1.2.0', 2],
    ]);
    await follow(project, [upgrades[0].fix, cures[1].fix]);
    expect(await project.ask('duplicates.name')).toEqual([]);
    expect(await project.ask('audit()')).toEqual([]);

    const before = await project.ask('packages.(name + version)');
    expect(await project.followAdvice('problems --online')).toHaveLength(1);
    expect(await project.ask('overrides')).toEqual([]);
    expect(await project.ask('packages.(name + version)')).toEqual(before);
  });
}
