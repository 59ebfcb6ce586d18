import { createHash } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { readNotices } from '../../src/session/compliance/read-notices.js';
import { openProject } from '../../src/session/open.js';
import { environment, folder, installed, installInto, writeFiles } from '../support/index.js';
import { LAYOUTS } from '../support/layouts.js';
import { readCycloneDx, readSpdx, sboms } from '../support/sbom.js';
import { runTool } from '../support/tools.js';

const BUNDLED = /\binner(-leaf)?@/;

async function theirs(tool, cwd, args = [], { spec = 'cyclonedx', env = environment() } = {}) {
  const document = JSON.parse(await runTool(tool, ['sbom', '--sbom-format', spec, ...args], { cwd, env }));
  return (spec === 'spdx' ? readSpdx : readCycloneDx)(document);
}

function without(pattern, lists) {
  return Object.fromEntries(
    Object.entries(lists).map(([key, list]) => [key, list.filter((item) => !pattern.test(item))]),
  );
}

describe.each(Object.keys(LAYOUTS))('%s', (layout) => {
  test.each(['install', 'lockfile'])('both SBOMs of the %s are valid, and agree', async (source) => {
    const { cyclonedx, spdx, gaps } = await sboms({ cwd: installed(layout), lockfile: source === 'lockfile' });
    const { components, edges, hashes, licenses } = readCycloneDx(cyclonedx);
    expect(gaps).toEqual([]);
    expect(readSpdx(spdx)).toMatchObject({ components, edges });
    expect(edges).toEqual(
      expect.arrayContaining([
        '. > leaf@2.0.0',
        '. > app@1.0.0',
        'app@1.0.0 > lib@1.0.0',
        '@scope/user@1.0.0 > forced@2.0.0',
      ]),
    );
    if (source === 'install') expect(licenses).toContain('cycle-b@1.0.0 GPL-3.0-only');
    expect(JSON.stringify([cyclonedx, spdx])).not.toContain(inject('scratch'));

    // Yarn 2+ has hashes only of its own archives, and these must not pass for those of the tarballs.
    const tarball = await (await fetch(new URL('leaf/-/leaf-2.0.0.tgz', inject('verdaccio').url))).arrayBuffer();
    const hash = createHash('sha512').update(Buffer.from(tarball)).digest('hex');
    expect(hashes.filter((item) => item.startsWith('leaf@2.0.0 SHA-512'))).toEqual(
      LAYOUTS[layout].tool === 'yarn4' ? [] : [`leaf@2.0.0 SHA-512 ${hash}`],
    );
  });

  test('the notices have the one text that its packages ship', async () => {
    const { notices, gaps } = await readNotices(await openProject({ cwd: installed(layout), prod: true }));
    expect(notices.texts).toMatchObject([
      { text: 'MIT', packages: expect.arrayContaining([expect.objectContaining({ name: 'leaf', version: '2.0.0' })]) },
    ]);
    const bare = notices.withoutText.map(({ name }) => name);
    expect([bare.includes('hidden'), bare.includes('dev-tool'), bare.includes('lib'), gaps]).toEqual([
      true,
      false,
      false,
      [],
    ]);
  });
});

/** npm writes no SBOM for a root without a version. */
function withVersion(layout) {
  const cwd = join(folder(), 'shop');
  cpSync(installed(layout), cwd, { recursive: true, verbatimSymlinks: true });
  const manifest = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
  return writeFiles(cwd, { '.': { ...manifest, version: '1.0.0' } });
}

test.each([
  ['npm', [], {}],
  ['npm12', [], {}],
  ['npm', ['--omit=dev'], { prod: true }],
  ['npm', ['--package-lock-only'], { lockfile: true }],
])('%s sbom %j has the same components, edges, hashes and licenses', async (layout, args, options) => {
  const cwd = withVersion(layout);
  expect(readCycloneDx((await sboms({ cwd, ...options })).cyclonedx)).toEqual(await theirs(layout, cwd, args));
});

test("npm's SPDX has the same relationships, also where two copies of a version have different edges", async () => {
  const cwd = withVersion('npm-nested');
  const ours = readSpdx((await sboms({ cwd })).spdx);
  expect(ours.edges).toEqual(expect.arrayContaining(['plugin@1.0.0 > host@1.0.0', 'plugin@1.0.0 > host@2.0.0']));
  expect(ours).toEqual(await theirs('npm', cwd, [], { spec: 'spdx' }));
});

test('pnpm sbom has the same, but for bundled packages', async () => {
  const [cwd, env] = [folder(), environment()];
  const dependencies = { hidden: '1', old: 'npm:leaf@1.0.0', bundler: '1', 'cycle-a': '1', plugin: '1', host: '2' };
  const root = { name: 'shop', version: '1.0.0', dependencies, devDependencies: { 'dev-tool': '1' } };
  await installInto('pnpm12', cwd, { '.': root }, { env });
  for (const [args, options] of [
    [[], {}],
    [['--prod'], { prod: true }],
  ]) {
    const ours = readCycloneDx((await sboms({ cwd, ...options })).cyclonedx);
    expect(ours.edges).toContain('bundler@1.0.0 > inner@1.0.0');
    expect(without(BUNDLED, ours)).toEqual(await theirs('pnpm12', cwd, args, { env }));
  }
  const locked = await sboms({ cwd, lockfile: true });
  expect(readCycloneDx(locked.cyclonedx)).toEqual(await theirs('pnpm12', cwd, ['--lockfile-only'], { env }));
  expect(locked.remarks).toContainEqual(expect.stringContaining('what is bundled in 1 package (bundler@1.0.0)'));
});

test.each(['pnpm11', 'pnpm12'])('in a monorepo, %s sbom has the same packages from the registry', async (layout) => {
  const cwd = installed(layout);
  const { components, hashes } = readCycloneDx((await sboms({ cwd, lockfile: true })).cyclonedx);
  const other = await theirs(layout, cwd, ['--lockfile-only']);
  const workspaces = /^(app|lib2?)@/;
  expect(without(workspaces, { components, hashes })).toEqual(
    without(workspaces, { components: other.components, hashes: other.hashes }),
  );
});

test('pnpm sbom has the same for what one workspace ships', async () => {
  const cwd = installed('pnpm12');
  const { cyclonedx } = await sboms({ cwd, lockfile: true, workspace: 'app', prod: true });
  expect(cyclonedx.metadata.component.name).toBe('app');
  expect(readCycloneDx(cyclonedx)).toEqual(
    await theirs('pnpm12', cwd, ['--lockfile-only', '--prod', '--filter', 'app']),
  );
});
