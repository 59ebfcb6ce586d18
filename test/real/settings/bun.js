import { any1, candidates, local, NEGATED_PATTERNS, ODD_PATTERNS, PATCH, root, tarball } from './parts.js';

const layouts = ['bun', 'bun-isolated'];

export const BUN = [
  {
    title: 'overrides: plain, under a parent in two spellings, with a range, with a dot, by reference, to a fork',
    layouts,
    files: root(
      {
        ...any1('uses-nut', 'uses-bolt', 'also-bolt', 'uses-gear', 'uses-cog', 'uses-spring', 'uses-lever'),
        ...any1('uses-pin'),
        spring: '^2.0.0',
      },
      {
        overrides: {
          nut: '2.0.0',
          'uses-bolt': { bolt: '^2.0.0' },
          'uses-gear@^1>gear': '2.0.0',
          'cog@<2.0.0': '2.0.0',
          spring: '$spring',
          lever: 'npm:fork@1.0.0',
          pin: { '.': '2.0.0' },
        },
      },
    ),
    aliases: { lever: 'fork' },
    has: ['nut', 'bolt', 'gear', 'cog', 'spring', 'pin']
      .map((name) => `${name}@2.0.0`)
      .concat('bolt@1.1.0', 'fork@1.0.0'),
  },
  {
    title: 'catalogs, patches, and resolutions from a catalog, by path, of a direct dependency and of a peer',
    layouts,
    files: {
      ...root(
        { ...any1('uses-nut', 'uses-bolt', 'uses-gear', 'belt', 'wants-wrong'), cog: 'catalog:' },
        {
          workspaces: {
            packages: ['app'],
            catalog: { cog: '^1.0.0', nut: '^2.0.0' },
            catalogs: { next: { cog: '^2.0.0' } },
          },
          resolutions: { nut: 'catalog:', 'peer-wrong': '2.0.0', belt: '2.0.0', '**/uses-gear/**/gear': '2.0.0' },
          patchedDependencies: { 'bolt@1.1.0': 'patches/bolt.patch' },
        },
      ),
      app: local('app', { cog: 'catalog:next' }),
      'patches/bolt.patch': PATCH,
    },
    has: ['cog@1.1.0', 'cog@2.0.0', 'nut@2.0.0', 'belt@2.0.0', 'gear@2.0.0', 'peer-wrong@2.0.0'],
  },
  {
    title: 'aliases, tags, folders, tarballs, platforms and peers that Bun adds',
    layouts,
    files: () => ({
      ...root({
        ...any1('native', 'wants-absent', 'wants-optional-absent'),
        'old-nut': 'npm:nut@1.0.0',
        nut: 'latest',
        'local-folder': 'file:vendor/folder',
        'local-packed': 'file:vendor/packed.tgz',
      }),
      'vendor/folder': local('folder', any1('bolt')),
      'vendor/packed.tgz': tarball(local('packed', any1('gear'))),
    }),
    aliases: { 'old-nut': 'nut' },
    has: ['nut@1.0.0', 'nut@2.0.0', 'bolt@1.1.0', 'gear@1.1.0', 'peer-absent@1.0.0'],
  },
  {
    title: 'workspace links, catalogs at the top of package.json, and hoisting patterns',
    layouts,
    files: {
      ...root({ 'local-app': 'workspace:*' }, { workspaces: ['packages/*'], catalogs: { old: { nut: '1.0.0' } } }),
      'packages/app': local('app', {
        'local-lib': '^1.0.0',
        'local-other': 'workspace:packages/other',
        nut: 'catalog:old',
      }),
      'packages/lib': local('lib', any1('uses-bolt'), { peerDependencies: any1('gear') }),
      'packages/other': local('other', { nut: '^2.0.0' }),
      'bunfig.toml': '[install]\npublicHoistPattern = ["bolt"]\nhoistPattern = ["nut"]\n',
    },
    has: ['nut@1.0.0', 'nut@2.0.0', 'bolt@1.1.0', 'gear@1.1.0'],
  },
  {
    title: 'workspaces: globstar, dot folders, slashes and nesting',
    layouts: ['bun-isolated'],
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
    layouts: ['bun'],
    files: { ...root({}, { workspaces: NEGATED_PATTERNS }), ...candidates() },
    workspaces: ['deep/group/four', 'packages/b', 'packages/c', 'tools/cli'],
  },
];
