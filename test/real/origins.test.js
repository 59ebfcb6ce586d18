// The origins in each package manager's own lockfile, and what happens when somebody edits one.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { memoize } from '../../src/base/util.js';
import { isolateEachTest } from '../registry/support.js';
import { folder, installed, installInto, open } from '../support/index.js';
import { LAYOUTS } from '../support/layouts.js';

isolateEachTest();

const registry = inject('verdaccio').url;
const rules = [{ rule: 'origins' }];

const documentOf = memoize(async (name) => (await fetch(registry + name)).json());

async function distOf(name, version) {
  return (await documentOf(name)).versions[version].dist;
}

test.each(Object.keys(LAYOUTS))('%s: each origin is what the registry published', async (layout) => {
  for (const lockfile of [false, true]) {
    const project = await open({ cwd: installed(layout), lockfile });
    const found = await project.query(
      'packages.[kind = "installed" and not bundled].({ name, version, origin, patched })',
    );
    expect(found.length).toBeGreaterThan(10);
    for (const { name, version, origin, patched } of found) {
      const { tarball, integrity } = await distOf(name, version);
      expect({ ...origin, patched }).toMatchObject({
        type: 'registry',
        registry,
        foreign: false,
        others: [],
        patched: false,
      });
      expect([null, tarball]).toContain(origin.url);
      expect(origin.integrity).toBe(LAYOUTS[layout].tool === 'yarn4' ? null : integrity);
    }
    expect(await project.check({ rules })).toMatchObject([{ status: 'passed' }]);
  }
});

const ELSEWHERE = 'https://elsewhere.test/hidden/-/hidden-1.0.0.tgz';
const OTHER_HASH = `sha512-${'A'.repeat(86)}==`;

const replaceUrl = (text, { tarball }, url) => text.replaceAll(tarball, url);

/** `withUrl` gives hidden@1.0.0 an address, in the way that the manager itself would write one. */
const FORMATS = {
  'package-lock.json 3': { layout: 'npm', withUrl: replaceUrl },
  'package-lock.json 1': { layout: 'npm10', withUrl: replaceUrl, settings: { '.npmrc': 'lockfile-version=1' } },
  'pnpm-lock.yaml 9': {
    layout: 'pnpm',
    withUrl: (text, { integrity }, url) => text.replace(`${integrity}}`, `${integrity}, tarball: '${url}'}`),
  },
  'pnpm-lock.yaml 13': {
    layout: 'pnpm12',
    settings: { 'pnpm-workspace.yaml': 'lockfile: { format: v13 }' },
    withUrl: (text, { integrity }, url) =>
      text.replace(`${integrity}",`, `${integrity}", "resolution": {"tarball": "${url}"},`),
  },
  'yarn.lock of Yarn 1': { layout: 'yarn1', withUrl: replaceUrl },
  'yarn.lock of Yarn 4': {
    layout: 'yarn4',
    withUrl: (text, _, url) =>
      text.replace('"hidden@npm:1.0.0"', `"hidden@npm:1.0.0::__archiveUrl=${encodeURIComponent(url)}"`),
  },
  'bun.lock': { layout: 'bun', withUrl: replaceUrl },
  'deno.lock': { layout: 'deno', withUrl: replaceUrl },
};

describe.each(Object.entries(FORMATS))('%s', (format, { layout, settings, withUrl }) => {
  const [file] = format.split(' ');
  let original;
  let dist;
  beforeAll(async () => {
    const files = { '.': { name: 'shop', dependencies: { hidden: '^1.0.0' } }, ...settings };
    original = settings ? await installInto(layout, folder(), files) : installed(layout);
    dist = await distOf('hidden', '1.0.0');
  });

  /** What `diff` and the rule say of a copy of the project with an edited lockfile. */
  async function afterEdit(edit) {
    const cwd = folder();
    cpSync(original, cwd, { recursive: true, filter: (path) => basename(path) !== 'node_modules' });
    writeFileSync(join(cwd, file), edit(readFileSync(join(cwd, file), 'utf8')));
    const project = await open({ cwd, lockfile: true });
    const { changedOrigins } = await project.diff(original);
    return {
      changed: changedOrigins.map(({ name, changed }) => `${name} ${changed}`),
      faults: await project.query(`originFaults().(\`\${package.name} \${type}\`)`),
    };
  }

  test('a URL on another host is caught', async () => {
    expect(await afterEdit((text) => withUrl(text, dist, ELSEWHERE))).toEqual({
      changed: ['hidden address'],
      faults: ['hidden host'],
    });
  });

  test("another package's URL on the same registry is caught", async () => {
    const { tarball } = await distOf('leaf', '1.0.0');
    expect(await afterEdit((text) => withUrl(text, dist, tarball))).toEqual({
      changed: ['hidden address'],
      faults: ['hidden wrong-package'],
    });
  });

  test('another hash is caught, and so is none', async () => {
    const withHash = (hash) => (text) =>
      layout === 'yarn4'
        ? text.replace(
            /(resolution: "hidden@.*?checksum: )(\w+\/)\w+/s,
            (_, head, kind) => head + (hash ? kind + 'a'.repeat(128) : '""'),
          )
        : text
            .replaceAll(dist.integrity, hash || (/^(yarn|pnpm-lock.yaml 9)/.test(format) ? '""' : ''))
            .replace(`#${dist.shasum}`, '');
    expect(await afterEdit(withHash(OTHER_HASH))).toEqual({ changed: ['hidden hash'], faults: [] });
    expect(await afterEdit(withHash(''))).toEqual({ changed: ['hidden hash-removed'], faults: ['hidden no-hash'] });
  });
});
