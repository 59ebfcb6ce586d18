import {
  any1,
  candidates,
  local,
  NEGATED_PATTERNS,
  ODD_PATTERNS,
  PATCH,
  REWRITE,
  REWRITTEN,
  root,
  tarball,
} from './parts.js';

export const NPM = [
  {
    title:
      'overrides: plain, under a parent, nested twice, with a range, with a dot, by reference, to a fork, to a tag',
    layouts: ['npm10', 'npm', 'npm12'],
    files: root(
      {
        ...any1('uses-nut', 'uses-bolt', 'also-bolt', 'outer-gear', 'uses-cog', 'uses-spring', 'uses-lever'),
        ...any1('uses-pin', 'uses-belt'),
        spring: '^2.0.0',
      },
      {
        overrides: {
          nut: '2.0.0',
          'uses-bolt@^1.0.0': { bolt: '^2.0.0' },
          'outer-gear': { 'uses-gear': { gear: '2.0.0' } },
          'cog@^1.0.0': '2.0.0',
          spring: '$spring',
          lever: 'npm:fork@1.0.0',
          pin: { '.': '2.0.0' },
          belt: 'latest',
        },
      },
    ),
    has: ['nut', 'bolt', 'gear', 'cog', 'spring', 'pin', 'belt']
      .map((name) => `${name}@2.0.0`)
      .concat('bolt@1.1.0', 'fork@1.0.0'),
  },
  {
    title: 'overrides: for a grandchild, for a peer, to a tarball, and below a workspace',
    layouts: ['npm12'],
    files: () => ({
      ...root(
        { ...any1('outer-gear', 'wants-wrong', 'uses-cog'), 'peer-wrong': '2.0.0', 'local-cog': 'file:cog.tgz' },
        {
          workspaces: ['app'],
          overrides: {
            'outer-gear': { gear: '2.0.0' },
            'wants-wrong': { 'peer-wrong': '$peer-wrong' },
            cog: '$local-cog',
            nut: '2.0.0',
          },
        },
      ),
      app: local('app', any1('uses-nut')),
      'cog.tgz': tarball(local('cog')),
    }),
    has: ['gear@2.0.0', 'nut@2.0.0', 'peer-wrong@2.0.0'],
    lacks: ['cog@1.1.0'],
  },
  {
    title: 'package extensions and patches',
    layouts: ['npm12'],
    files: {
      ...root(
        { ...any1('bare', 'plain', 'uses-bolt', 'wants-wrong', 'wants-absent'), 'peer-wrong': '2.0.0' },
        {
          packageExtensions: {
            'bare@1': { dependencies: any1('nut'), optionalDependencies: any1('pin') },
            plain: { peerDependencies: any1('gear') },
            'wants-wrong': { peerDependencies: { 'peer-wrong': '^2.0.0' } },
            'wants-absent': { peerDependenciesMeta: { 'peer-absent': { optional: true } } },
          },
          patchedDependencies: { 'bolt@1.1.0': 'patches/bolt.patch' },
        },
      ),
      'patches/bolt.patch': PATCH,
    },
    has: ['nut@1.1.0', 'pin@1.1.0', 'gear@1.1.0'],
    lacks: ['peer-absent@1.0.0'],
  },
  {
    title: 'a hook in .npm-extension.mjs',
    layouts: ['npm12'],
    // Ignoring scripts would turn the hook off too. No package here has one.
    args: ['--ignore-scripts=false'],
    files: {
      ...root(REWRITTEN.dependencies),
      '.npm-extension.mjs': `export function transformManifest(pkg) ${REWRITE}`,
    },
    ...REWRITTEN.outcome,
  },
  {
    title: 'aliases, tags, folders, tarballs, bundles, platforms and peers that npm adds',
    layouts: ['npm12', 'npm-linked'],
    files: ({ registry }) => ({
      ...root({
        ...any1('bundler', 'native', 'wants-absent', 'wants-optional-absent'),
        'old-nut': 'npm:nut@1.0.0',
        nut: 'latest',
        cog: `${registry}cog/-/cog-1.0.0.tgz`,
        'local-folder': 'file:vendor/folder',
        'local-packed': 'file:vendor/packed.tgz',
      }),
      'vendor/folder': local('folder', any1('bolt')),
      'vendor/packed.tgz': tarball(local('packed', any1('gear'))),
      '.npmrc': 'allow-remote=all',
    }),
    has: ['nut@1.0.0', 'nut@2.0.0', 'cog@1.0.0', 'bolt@1.1.0', 'gear@1.1.0', 'peer-absent@1.0.0'],
  },
  {
    title: 'legacy-peer-deps, install-links, a shallow install and lockfile 2 without addresses',
    layouts: ['npm12'],
    files: {
      ...root({
        ...any1('wants-absent', 'wants-wrong', 'outer-gear'),
        'peer-wrong': '2.0.0',
        'local-folder': 'file:folder',
      }),
      folder: local('folder', any1('bolt')),
      '.npmrc': [
        'legacy-peer-deps=true',
        'install-links=true',
        'install-strategy=shallow',
        'lockfile-version=2',
        'omit-lockfile-registry-resolved=true',
      ].join('\n'),
    },
    has: ['bolt@1.1.0', 'gear@1.1.0'],
    lacks: ['peer-absent@1.0.0'],
  },
  {
    title: 'workspaces: globstar, dot folders, slashes and nesting',
    layouts: ['npm12'],
    files: { ...root({}, { workspaces: ODD_PATTERNS }), ...candidates() },
    workspaces: [
      'deep/bower_components/two',
      'deep/group/test/three',
      'deep/group/four',
      'packages/a',
      'packages/b',
      'packages/c',
      'tools/cli',
    ],
  },
  {
    title: 'workspaces: negation, order and braces',
    layouts: ['npm12'],
    files: { ...root({}, { workspaces: { packages: NEGATED_PATTERNS } }), ...candidates() },
    workspaces: ['deep/group/four', 'packages/b', 'packages/c', 'tools/cli'],
  },
];
