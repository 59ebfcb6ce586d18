// One project with every peer situation at once. A situation is named after its peer, without `peer-`.
import { any1, local, root, yaml } from './parts.js';
import { pnpmRoot } from './pnpm.js';

const DEPENDENCIES = {
  // Given in a version that fits, in one that does not, in a prerelease within the range, and not at all.
  ...any1('wants-met', 'wants-wrong', 'wants-prerelease', 'wants-absent'),
  'peer-met': '1.0.0',
  'peer-wrong': '2.0.0',
  'peer-prerelease': '1.1.0-beta.1',
  // Given by the project, past a package in between that does not name it.
  ...any1('wraps-deep-met', 'wraps-deep-wrong'),
  'peer-deep-met': '1.0.0',
  'peer-deep-wrong': '2.0.0',
  // Optional: not there, and given in a wrong version.
  ...any1('wants-optional-absent', 'wants-optional-wrong'),
  'peer-optional-wrong': '2.0.0',
  // There only because another package depends on it: a required one that fits, and an optional one that does not.
  ...any1('wants-hoisted', 'brings-hoisted', 'wants-optional-hoisted', 'brings-optional-hoisted'),
};

/** A workspace's own peers: not given, in a wrong version among its devDependencies, and wrong in its dependent. */
function workspaces(tool) {
  const sibling = /^(npm|yarn1)/.test(tool) ? '^1.0.0' : 'workspace:*';
  return {
    'packages/alone': local(
      'alone',
      {},
      {
        peerDependencies: any1('peer-own-absent', 'peer-own-dev'),
        devDependencies: { 'peer-own-dev': '2.0.0' },
      },
    ),
    'packages/lib': local('lib', {}, { peerDependencies: any1('peer-own-wrong') }),
    'packages/app': local('app', { 'local-lib': sibling, 'peer-own-wrong': '2.0.0' }),
  };
}

function withManifest(more, files) {
  return ({ tool }) => ({
    ...root(DEPENDENCIES, { workspaces: ['packages/*'], ...more }),
    ...workspaces(tool),
    ...files,
  });
}

function withPnpm(settings) {
  return ({ tool }) => ({
    ...pnpmRoot(tool, DEPENDENCIES, { packages: ['packages/*'], ...settings }),
    ...workspaces(tool),
  });
}

const OPTIONAL_ABSENT = { peerDependenciesMeta: { 'peer-absent': { optional: true } } };

/**
 * `warns` is what the manager was seen to warn of, and `alsoWarns` what one version adds. They keep a change in its
 * wording from passing as silence.
 */
export const PEERS = [
  {
    title: 'peers, forced',
    layouts: ['npm10', 'npm12'],
    args: ['--force'],
    files: withManifest(),
    warns: ['optional-wrong', 'prerelease', 'wrong'],
  },
  {
    title: 'peers with overrides and extensions, forced',
    layouts: ['npm12'],
    args: ['--force'],
    files: withManifest({
      overrides: { 'wants-wrong': { 'peer-wrong': '$peer-wrong' } },
      packageExtensions: { 'wants-deep-wrong': { peerDependencies: { 'peer-deep-wrong': '*' } } },
    }),
    warns: ['optional-wrong', 'prerelease'],
  },
  {
    title: 'peers with legacy-peer-deps',
    layouts: ['npm'],
    files: withManifest({}, { '.npmrc': 'legacy-peer-deps=true' }),
    warns: [],
  },
  {
    title: 'peers by default',
    layouts: ['pnpm9', 'pnpm11', 'pnpm12', 'pnpm12-hoisted'],
    files: withPnpm(),
    alsoWarns: { pnpm12: ['own-wrong'] },
    warns: ['deep-wrong', 'optional-wrong', 'wrong'],
  },
  {
    title: 'peers not installed automatically',
    layouts: ['pnpm', 'pnpm12'],
    files: withPnpm({ autoInstallPeers: false }),
    alsoWarns: { pnpm12: ['own-wrong'] },
    warns: ['absent', 'deep-wrong', 'optional-wrong', 'wrong'],
  },
  {
    title: 'peers with each rule, and rules that do not match',
    layouts: ['pnpm', 'pnpm12'],
    files: withPnpm({
      autoInstallPeers: false,
      peerDependencyRules: {
        ignoreMissing: ['peer-abs*', 'peer-optional-wrong'],
        allowAny: ['peer-deep-*', 'peer-hoisted'],
        allowedVersions: {
          'wants-wrong@1>peer-wrong': '2',
          'wants-optional-wrong@2>peer-optional-wrong': '2',
          'peer-own-wrong': '2',
        },
      },
    }),
    warns: ['optional-wrong'],
  },
  {
    title: 'peers with overrides and extensions',
    layouts: ['pnpm12'],
    files: withPnpm({
      autoInstallPeers: false,
      overrides: { 'peer-wrong:peer': '*', 'wants-hoisted>peer-hoisted': '-', 'wants-met>peer-met': '^2.0.0' },
      packageExtensions: { 'wants-absent': OPTIONAL_ABSENT },
    }),
    warns: ['deep-wrong', 'met', 'optional-wrong', 'own-wrong'],
  },
  {
    title: 'peers by default',
    layouts: ['yarn1'],
    files: withManifest(),
    warns: ['absent', 'deep-wrong', 'hoisted', 'own-absent', 'own-dev', 'own-wrong', 'wrong'],
  },
  {
    title: 'peers by default',
    layouts: ['yarn4', 'pnp'],
    files: withManifest(),
    warns: ['absent', 'deep-met', 'deep-wrong', 'hoisted', 'optional-wrong', 'own-wrong', 'wrong'],
  },
  {
    title: 'peers with extensions',
    layouts: ['yarn4'],
    files: withManifest(
      {},
      {
        '.yarnrc.yml': yaml({
          packageExtensions: {
            'wants-absent@*': OPTIONAL_ABSENT,
            'wraps-deep-met@*': { peerDependencies: { 'peer-deep-met': '*' } },
            'wants-wrong@*': { peerDependencies: { 'peer-wrong': '*' } },
          },
        }),
      },
    ),
    warns: ['deep-wrong', 'hoisted', 'optional-wrong', 'own-wrong', 'wrong'],
  },
  {
    title: 'peers by default',
    layouts: ['bun', 'bun-isolated'],
    files: withManifest(),
    warns: ['deep-wrong', 'own-dev', 'own-wrong', 'prerelease', 'wrong'],
  },
  {
    title: 'peers with an override',
    layouts: ['bun'],
    files: withManifest({ overrides: { 'peer-wrong': '2.0.0' } }),
    warns: ['deep-wrong', 'own-dev', 'own-wrong', 'prerelease'],
  },
  {
    title: 'peers not installed automatically',
    layouts: ['bun'],
    files: withManifest({}, { 'bunfig.toml': '[install]\npeer = false\n' }),
    warns: [],
  },
  { title: 'peers by default', layouts: ['deno'], files: withManifest(), warns: ['deep-wrong', 'prerelease', 'wrong'] },
];
