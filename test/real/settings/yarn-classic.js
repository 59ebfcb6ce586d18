import { any1, candidates, local, NEGATED_PATTERNS, ODD_PATTERNS, root, tarball } from './parts.js';

const layouts = ['yarn1'];

export const YARN_CLASSIC = [
  {
    title: 'resolutions: plain, under a parent, by path, with globstars, to a fork, and beside a direct dependency',
    layouts,
    files: root(
      {
        ...any1('uses-nut', 'uses-bolt', 'outer-gear', 'uses-cog', 'uses-lever', 'uses-belt', '@scope/user'),
        belt: '1.0.0',
      },
      {
        resolutions: {
          nut: '2.0.0',
          'uses-bolt/bolt': '^2.0.0',
          'outer-gear/**/gear': '2.0.0',
          '**/uses-cog/cog': '2.0.0',
          lever: 'npm:fork@1.0.0',
          '**/belt': '2.0.0',
          '@scope/user/forced': '2.0.0',
        },
      },
    ),
    aliases: { lever: 'fork' },
    has: [
      'nut@2.0.0',
      'bolt@2.0.0',
      'gear@2.0.0',
      'cog@2.0.0',
      'fork@1.0.0',
      'belt@1.0.0',
      'belt@2.0.0',
      'forced@2.0.0',
    ],
  },
  {
    title: 'aliases, tags, folders, links, tarballs and platforms',
    layouts,
    files: ({ registry }) => ({
      ...root({
        ...any1('native', 'wants-optional-absent'),
        'old-nut': 'npm:nut@1.0.0',
        nut: 'latest',
        cog: `${registry}cog/-/cog-1.0.0.tgz`,
        'local-folder': 'file:vendor/folder',
        'local-linked': 'link:vendor/linked',
        'local-packed': 'file:vendor/packed.tgz',
      }),
      'vendor/folder': local('folder', any1('bolt')),
      'vendor/linked': local('linked', any1('lever')),
      'vendor/packed.tgz': tarball(local('packed', any1('gear'))),
    }),
    aliases: { 'old-nut': 'nut' },
    has: ['nut@1.0.0', 'nut@2.0.0', 'cog@1.0.0', 'bolt@1.1.0', 'gear@1.1.0'],
  },
  {
    title: 'nohoist, a resolution below a workspace, and a workspace that a range does not take',
    layouts,
    files: {
      ...root(
        {},
        {
          workspaces: { packages: ['packages/*'], nohoist: ['**/uses-nut', '**/uses-nut/**'] },
          resolutions: { bolt: '2.0.0' },
        },
      ),
      'packages/app': local('app', { ...any1('uses-nut', 'uses-bolt', 'local-lib'), cog: '^2.0.0' }),
      'packages/lib': local('lib', any1('uses-nut')),
      'packages/cog': { name: 'cog', version: '0.1.0' },
    },
    ownPackages: ['cog@0.1.0'],
    has: ['nut@1.1.0', 'bolt@2.0.0', 'cog@2.0.0'],
  },
  {
    title: 'workspaces: globstar, dot folders, slashes and nesting',
    layouts,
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
    layouts,
    files: { ...root({}, { workspaces: NEGATED_PATTERNS }), ...candidates() },
    workspaces: ['deep/group/test/three', 'deep/group/four', 'packages/a', 'packages/b', 'packages/c', 'tools/cli'],
  },
];
