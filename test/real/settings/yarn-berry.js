import { any1, candidates, local, NEGATED_PATTERNS, ODD_PATTERNS, PATCH, root, tarball, yaml } from './parts.js';

const BOTH = ['yarn4', 'pnp'];

export const YARN_BERRY = [
  {
    title: 'resolutions: plain, under a parent, by descriptor, to a fork or a portal, of a direct dependency',
    layouts: BOTH,
    files: {
      ...root(any1('uses-nut', 'uses-bolt', 'also-bolt', 'uses-gear', 'uses-cog', 'uses-lever', 'uses-pin', 'belt'), {
        resolutions: {
          nut: '2.0.0',
          'uses-bolt/bolt': '^2.0.0',
          'uses-gear@npm:1.0.0/gear': '2.0.0',
          'cog@npm:^1.0.0': 'npm:2.0.0',
          lever: 'npm:fork@1.0.0',
          pin: 'portal:./vendor/pin',
          belt: '2.0.0',
        },
      }),
      'vendor/pin': local('pin'),
    },
    has: ['nut', 'bolt', 'gear', 'cog', 'belt'].map((name) => `${name}@2.0.0`).concat('bolt@1.1.0', 'fork@1.0.0'),
    lacks: ['pin@1.1.0'],
    // The lockfile has no version for a portal.
    ownPackages: ['pin@1.0.0', 'pin@0.0.0-use.local'],
  },
  {
    title: 'catalogs, package extensions and patches',
    layouts: [...BOTH, 'yarn4-pnpm'],
    files: {
      ...root(
        {
          ...any1('bare', 'plain', 'gear', 'uses-bolt', 'wants-absent'),
          cog: 'catalog:',
          belt: 'patch:belt@npm%3A1.0.0#~/patches/any.patch',
        },
        { workspaces: ['app'], resolutions: { 'bolt@npm:^1.0.0': 'patch:bolt@npm%3A1.1.0#~/patches/any.patch' } },
      ),
      app: local('app', { cog: 'catalog:next' }),
      'patches/any.patch': PATCH,
      '.yarnrc.yml': yaml({
        catalog: { cog: '^1.0.0' },
        catalogs: { next: { cog: '^2.0.0' } },
        packageExtensions: {
          'bare@^1': { dependencies: any1('nut') },
          'plain@*': { peerDependencies: any1('gear') },
          'wants-absent@*': { peerDependenciesMeta: { 'peer-absent': { optional: true } } },
        },
      }),
    },
    has: ['cog@1.1.0', 'cog@2.0.0', 'nut@1.1.0', 'belt@1.0.0', 'bolt@1.1.0'],
  },
  {
    title: 'a plugin that changes dependencies',
    layouts: BOTH,
    files: {
      ...root(any1('uses-nut')),
      '.yarnrc.yml': yaml({ plugins: ['./plugin.cjs'] }),
      'plugin.cjs': `module.exports = {
        name: 'plugin-shop',
        factory(require) {
          const { structUtils } = require('@yarnpkg/core');
          const reduceDependency = (wanted) =>
            wanted.name === 'nut' ? structUtils.makeDescriptor(wanted, 'npm:2.0.0') : wanted;
          return { hooks: { reduceDependency } };
        },
      };`,
    },
    has: ['nut@2.0.0'],
  },
  {
    title: 'aliases, tags, JSR, folders, links, portals and tarballs',
    layouts: BOTH,
    files: ({ registry }) => ({
      ...root({
        ...any1('native', 'wants-optional-absent'),
        'old-nut': 'npm:nut@1.0.0',
        nut: 'latest',
        '@shop/tool': 'jsr:^1.0.0',
        cog: `${registry}cog/-/cog-1.0.0.tgz`,
        'local-folder': 'file:./vendor/folder',
        'local-linked': 'link:./vendor/linked',
        'local-sources': 'link:./sources',
        'local-portal': 'portal:./vendor/portal',
        'local-packed': 'file:./vendor/packed.tgz',
      }),
      'vendor/folder': local('folder', any1('bolt')),
      // Yarn installs the dependencies of a portal, but not those of a link, which needs no manifest at all.
      'vendor/linked': local('linked', any1('lever')),
      'sources/index.js': '',
      'vendor/portal': local('portal', any1('spring')),
      'vendor/packed.tgz': tarball(local('packed', any1('gear'))),
      '.yarnrc.yml': yaml({ npmScopes: { jsr: { npmRegistryServer: registry } } }),
    }),
    has: ['nut@1.0.0', 'cog@1.0.0', '@shop/tool@1.0.0', 'bolt@1.1.0', 'gear@1.1.0', 'spring@1.1.0'],
    lacks: ['lever@1.1.0'],
  },
  {
    title: 'workspace links, hoisting limits, an unplugged package, a peer with a default, and supported architectures',
    layouts: BOTH,
    files: {
      ...root(any1('native', 'uses-nut'), {
        workspaces: ['packages/*'],
        dependenciesMeta: { nut: { unplugged: true } },
      }),
      'packages/app': local(
        'app',
        { 'local-lib': '^1.0.0', 'local-other': 'workspace:packages/other', 'uses-bolt': '^1.0.0', host: '^2.0.0' },
        { installConfig: { hoistingLimits: 'dependencies' } },
      ),
      'packages/lib': local('lib', any1('host'), { peerDependencies: { host: '*' } }),
      'packages/other': local('other', any1('uses-bolt')),
      '.yarnrc.yml': yaml({ nmHoistingLimits: 'workspaces', supportedArchitectures: { os: ['current', 'aix'] } }),
    },
    platforms: [process.platform, 'aix'],
    has: ['native-aix@1.0.0', 'host@1.0.0', 'host@2.0.0', 'bolt@1.1.0'],
  },
  {
    title: 'workspaces: globstar, dot folders, slashes and nesting',
    layouts: BOTH,
    files: { ...root({}, { workspaces: ODD_PATTERNS }), ...candidates() },
    workspaces: [
      'deep/bower_components/two',
      'deep/group/test/three',
      'deep/group/four',
      'packages/a',
      'packages/b',
      'packages/c',
      'packages/c/nested/five',
      'tools/cli',
    ],
  },
  {
    title: 'workspaces: negation, order and braces',
    layouts: ['yarn4'],
    files: { ...root({}, { workspaces: NEGATED_PATTERNS }), ...candidates() },
    workspaces: ['deep/group/four', 'packages/c', 'packages/c/nested/five', 'tools/cli'],
  },
];
