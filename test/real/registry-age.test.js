// `wanted` is the version that the real package manager locks, under its release-age gate.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { folder, json } from '../support/index.js';
import { startLoggingRegistry } from '../support/logging-registry.js';
import { resolveWith, setUp } from './registry/ask.js';
import { APP, HOME, lines } from './registry/places.js';

/** In hours. */
const AGES = { '1.0.0': 9000, '1.1.0': 100, '1.2.0': 30, '1.3.0': 1 };
const DEPENDENCIES = { ranged: '^1.0.0', tagged: 'latest', named: '^1.0.0', '@free/pkg': '^1.0.0' };
const LOCKFILES = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'deno.lock'];

const file = (name, content) => ({ [APP + name]: typeof content === 'string' ? content : JSON.stringify(content) });
const OF_NPM = file(
  '.npmrc',
  lines('min-release-age=2', 'min-release-age-exclude[]=@free/*', 'min-release-age-exclude[]=named'),
);
const OF_PNPM = file('pnpm-workspace.yaml', {
  packages: ['.'],
  minimumReleaseAge: 2880,
  minimumReleaseAgeExclude: ['@free/*', 'named@1.2.0'],
});

/** Each is `[tool, title, the version that a plain range gets, files, more dependencies]`. */
const CASES = [
  ['npm10', 'has no such setting', '1.3.0', OF_NPM],
  ['npm', 'two days', '1.1.0', OF_NPM],
  ['npm12', 'two days', '1.1.0', OF_NPM],
  ['npm12', 'by default', '1.3.0'],
  ['pnpm9', 'has no such setting', '1.3.0', OF_PNPM],
  ['pnpm', 'two days', '1.1.0', OF_PNPM],
  ['pnpm11', 'two days', '1.1.0', OF_PNPM],
  ['pnpm12', 'two days', '1.1.0', OF_PNPM],
  ['pnpm11', 'by default', '1.2.0', {}, { young: '^1.3.0' }],
  ['pnpm12', 'by default', '1.2.0', {}, { young: '^1.3.0' }],
  ['yarn4', 'by default', '1.2.0'],
  ['yarn4', 'with an older lockfile', '1.3.0', file('yarn.lock', lines('__metadata:', '  version: 8'))],
  [
    'yarn4',
    'two days',
    '1.1.0',
    file('.yarnrc.yml', {
      npmMinimalAgeGate: '2d',
      npmPreapprovedPackages: ['named@~1.2.0'],
      npmScopes: { free: { npmMinimalAgeGate: 0, npmRegistryServer: '${REGISTRY}' } },
    }),
  ],
  ['bun', 'by default', '1.3.0', OF_NPM],
  [
    'bun',
    'two days',
    '1.1.0',
    file(
      'bunfig.toml',
      lines('[install]', 'minimumReleaseAge = 172800', 'minimumReleaseAgeExcludes = ["named", "@free/*"]'),
    ),
  ],
  ['deno', 'by default', '1.2.0'],
  ['deno', 'two days in .npmrc', '1.1.0', OF_NPM],
  ['deno', 'two days', '1.1.0', file('deno.json', { minimumDependencyAge: { age: 'P2D', exclude: ['npm:@free/*'] } })],
];

/** Every lockfile has either `name@1.0.0` or the address of a tarball. */
function lockedVersion(cwd, name) {
  const text = readFileSync(LOCKFILES.map((lockfile) => join(cwd, lockfile)).find(existsSync), 'utf8');
  return new RegExp(`${name}(?:@|@npm:|/-/\\w+-)(\\d\\.\\d\\.\\d)`).exec(text)[1];
}

test.concurrent.for(CASES)('%s: %s', async ([tool, , expected, files, more], { expect }) => {
  const registry = await startLoggingRegistry('A', [], { ages: AGES });
  try {
    const project = setUp(folder(), tool, {
      env: { REGISTRY: registry.url },
      dependencies: { ...DEPENDENCIES, ...more },
      files: {
        [`${HOME}.npmrc`]: `registry=${registry.url}`,
        [`${HOME}.yarnrc.yml`]: `npmRegistryServer: ${registry.url}`,
        ...files,
      },
    });
    const rows = await json(project.cwd, ['outdated'], project);
    const { code, stdout, stderr } = await resolveWith(tool, project);
    expect(code, stdout + stderr).toBe(0);
    expect(rows.map(({ name, wanted }) => [name, wanted])).toEqual(
      rows.map(({ name }) => [name, lockedVersion(project.cwd, name)]),
    );
    expect(rows.find(({ name }) => name === 'ranged')).toMatchObject({
      wanted: expected,
      heldByAge: expected === '1.3.0' ? null : '1.3.0',
    });
  } finally {
    registry.close();
  }
});
