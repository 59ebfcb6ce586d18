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
  yaml,
} from './parts.js';

const IN_WORKSPACE_FILE = ['packages', 'catalog', 'catalogs'];

/** A root manifest and the settings, each where that version reads it. pnpm 9 has three places for them. */
export function pnpmRoot(tool, dependencies, settings, more) {
  if (tool !== 'pnpm9') return { ...root(dependencies, more), 'pnpm-workspace.yaml': yaml(settings) };
  const workspace = { packages: ['.'] };
  const pnpm = {};
  const npmrc = [];
  for (const [key, value] of Object.entries(settings)) {
    if (IN_WORKSPACE_FILE.includes(key)) workspace[key] = value;
    else if (typeof value === 'object') pnpm[key] = value;
    else npmrc.push(`${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}=${value}`);
  }
  return {
    ...root(dependencies, { ...more, pnpm }),
    'pnpm-workspace.yaml': yaml(workspace),
    '.npmrc': npmrc.join('\n'),
  };
}

const PACKAGES = { packages: ['packages/*'] };

/** Uses most of what a lockfile can record, for the settings that change only how it is stored. */
function storedAs(settings) {
  return ({ tool }) => ({
    ...pnpmRoot(
      tool,
      { ...any1('uses-nut', 'native', 'plugin', 'host'), 'old-bolt': 'npm:bolt@1.0.0' },
      { ...PACKAGES, overrides: { nut: '2.0.0' }, catalog: any1('outer-gear'), ...settings },
    ),
    'packages/app': local('app', { 'local-lib': 'workspace:*', plugin: '^1.0.0', host: '^2.0.0' }),
    'packages/lib': local('lib', { 'outer-gear': 'catalog:' }, { devDependencies: any1('cog') }),
  });
}

const STORED = ['nut@2.0.0', 'bolt@1.0.0', 'host@1.0.0', 'host@2.0.0', 'gear@1.1.0', 'cog@1.1.0'];

export const PNPM = [
  {
    title: 'overrides: plain, under a parent, with a range, removing, to a fork, to a folder, of a direct dependency',
    layouts: ['pnpm9', 'pnpm', 'pnpm11', 'pnpm12'],
    files: ({ tool }) => ({
      ...pnpmRoot(
        tool,
        any1('uses-nut', 'uses-bolt', 'also-bolt', 'uses-gear', 'uses-cog', 'uses-lever', 'uses-pin', 'belt'),
        {
          overrides: {
            nut: '2.0.0',
            'uses-bolt@1>bolt': '2',
            'gear@<2.0.0': '^2.0.0',
            'uses-cog>cog': '-',
            lever: 'npm:fork@^1.0.0',
            pin: 'link:vendor/pin',
            belt: '2.0.0',
          },
        },
      ),
      'vendor/pin': local('pin'),
    }),
    has: ['nut@2.0.0', 'bolt@1.1.0', 'bolt@2.0.0', 'gear@2.0.0', 'fork@1.0.0', 'belt@2.0.0'],
    lacks: ['cog@1.1.0', 'pin@1.1.0'],
  },
  {
    title: 'overrides: in package.json beside resolutions, and by reference',
    layouts: ['pnpm'],
    files: root(
      { ...any1('uses-nut', 'uses-bolt'), bolt: '^2.0.0' },
      { resolutions: { nut: '2.0.0' }, pnpm: { overrides: { bolt: '$bolt' } } },
    ),
    has: ['nut@2.0.0', 'bolt@2.0.0'],
    lacks: ['bolt@1.1.0'],
  },
  {
    title: 'overrides: converging, from a catalog, to a workspace, and of peers',
    layouts: ['pnpm11', 'pnpm12'],
    files: ({ tool }) => ({
      ...pnpmRoot(
        tool,
        {
          ...any1('uses-nut', 'new-nut', 'uses-bolt', 'uses-gear', 'wants-wrong', 'wants-absent'),
          'peer-wrong': '2.0.0',
        },
        {
          ...PACKAGES,
          catalog: { bolt: '^2.0.0' },
          overrides: {
            'nut@': '1.0.0',
            bolt: 'catalog:',
            gear: 'workspace:local-gear@*',
            'wants-wrong>peer-wrong': '^2.0.0',
            'wants-absent>peer-absent': '-',
          },
        },
      ),
      'packages/gear': local('gear', any1('cog')),
    }),
    has: ['nut@1.0.0', 'nut@2.0.0', 'bolt@2.0.0', 'cog@1.1.0'],
    lacks: ['gear@1.1.0', 'peer-absent@1.0.0'],
  },
  {
    title: 'grouped overrides and catalog, with wildcards and dependency types',
    layouts: ['pnpm12'],
    files: ({ tool }) =>
      pnpmRoot(
        tool,
        {
          ...any1('uses-nut', 'uses-bolt', 'also-bolt', 'maybe-pin', 'uses-pin', 'native', 'wants-wrong'),
          'peer-wrong': '2.0.0',
          cog: 'catalog:',
        },
        {
          catalog: { entries: { cog: '^2.0.0' }, unused: 'ignore' },
          overrides: {
            unused: 'warn',
            rules: {
              'nut:prod': '2.0.0',
              'uses-*>bolt': '2.0.0',
              'pin:optional': '2.0.0',
              'native-*:optional': '-',
              'wants-*>peer-wrong:peer': '^1.0.0 || ^2.0.0',
            },
          },
        },
      ),
    has: ['nut@2.0.0', 'bolt@1.1.0', 'bolt@2.0.0', 'pin@1.1.0', 'pin@2.0.0', 'cog@2.0.0'],
    lacks: [`native-${process.platform}@1.0.0`],
  },
  {
    title: 'catalogs, package extensions, patches and ignored optional dependencies',
    layouts: ['pnpm9', 'pnpm', 'pnpm11', 'pnpm12'],
    files: ({ tool }) => ({
      ...pnpmRoot(
        tool,
        { ...any1('bare', 'plain', 'uses-bolt', 'maybe-pin', 'native', 'wants-absent', 'belt'), cog: 'catalog:' },
        {
          ...PACKAGES,
          catalog: { cog: '^1.0.0' },
          catalogs: { next: { cog: '^2.0.0', renamed: 'npm:lever@1.0.0' } },
          packageExtensions: {
            'bare@1': { dependencies: any1('nut'), optionalDependencies: any1('spring') },
            plain: { peerDependencies: any1('gear') },
            'wants-absent': { peerDependenciesMeta: { 'peer-absent': { optional: true } } },
          },
          patchedDependencies: { 'bolt@1.1.0': 'patches/any.patch', belt: 'patches/any.patch' },
          ignoredOptionalDependencies: ['pin', 'native-*'],
        },
      ),
      'packages/app': local('app', { cog: 'catalog:next', renamed: 'catalog:next' }),
      'patches/any.patch': PATCH,
    }),
    has: ['cog@1.1.0', 'cog@2.0.0', 'lever@1.0.0', 'nut@1.1.0', 'spring@1.1.0', 'gear@1.1.0'],
    lacks: ['pin@1.1.0', 'peer-absent@1.0.0'],
  },
  {
    title: 'a hook in .pnpmfile.cjs',
    layouts: ['pnpm9', 'pnpm12', 'pnpm12-hoisted'],
    files: { ...root(REWRITTEN.dependencies), '.pnpmfile.cjs': `exports.hooks = { readPackage(pkg) ${REWRITE} };` },
    ...REWRITTEN.outcome,
  },
  {
    title: 'hooks in .pnpmfile.mjs that change a workspace and the settings',
    layouts: ['pnpm11', 'pnpm12'],
    files: ({ tool }) => ({
      ...pnpmRoot(tool, any1('uses-nut'), PACKAGES),
      'packages/app': local('app', any1('bolt', 'cog')),
      '.pnpmfile.mjs': `export const hooks = {
        readPackage: (pkg) => (pkg.name === 'local-app' ? { ...pkg, dependencies: { bolt: '2.0.0', gear: '1.0.0' } } : pkg),
        updateConfig: (config) => ({ ...config, overrides: { nut: '2.0.0' } }),
      };`,
    }),
    has: ['nut@2.0.0', 'bolt@2.0.0', 'gear@1.0.0'],
    lacks: ['cog@1.1.0'],
  },
  {
    title: 'a config dependency that brings a hook',
    layouts: ['pnpm', 'pnpm12'],
    before: ['add', '--config', 'pnpm-plugin-shop@1.0.0'],
    files: ({ tool }) => pnpmRoot(tool, any1('uses-nut'), PACKAGES),
    has: ['nut@2.0.0'],
  },
  {
    title: 'aliases, tags, JSR, folders, links, tarballs, bundles and peers that pnpm adds',
    layouts: ['pnpm12', 'pnpm12-hoisted'],
    files: ({ registry }) => ({
      ...root({
        ...any1('bundler', 'native', 'wants-absent', 'wants-optional-absent'),
        'old-nut': 'npm:nut@1.0.0',
        nut: 'latest',
        '@shop/tool': 'jsr:^1.0.0',
        cog: `${registry}cog/-/cog-1.0.0.tgz`,
        'local-folder': 'file:vendor/folder',
        'local-linked': 'link:vendor/linked',
        'local-packed': 'file:vendor/packed.tgz',
      }),
      'vendor/folder': local('folder', any1('bolt')),
      // pnpm installs nothing for the target of a link.
      'vendor/linked': local('linked', any1('lever')),
      'vendor/packed.tgz': tarball(local('packed', any1('gear'))),
      '.npmrc': `@jsr:registry=${registry}`,
    }),
    has: ['nut@1.0.0', 'cog@1.0.0', '@shop/tool@1.0.0', 'bolt@1.1.0', 'gear@1.1.0', 'peer-absent@1.0.0'],
    lacks: ['lever@1.1.0'],
  },
  {
    title: 'peer rules, without peers installed automatically',
    layouts: ['pnpm12'],
    files: ({ tool }) =>
      pnpmRoot(
        tool,
        {
          ...any1('wants-absent', 'wants-wrong', 'wraps-deep-wrong'),
          'peer-wrong': '2.0.0',
          'peer-deep-wrong': '2.0.0',
        },
        {
          autoInstallPeers: false,
          peerDependencyRules: {
            ignoreMissing: ['peer-abs*'],
            allowAny: ['peer-deep-*'],
            allowedVersions: { 'wants-wrong@1>peer-wrong': '2' },
          },
        },
      ),
    has: ['peer-wrong@2.0.0'],
    lacks: ['peer-absent@1.0.0'],
  },
  {
    title: 'workspace links: by range, alias and path, injected, and through publishConfig',
    layouts: ['pnpm9', 'pnpm12'],
    files: ({ tool }) => ({
      ...pnpmRoot(tool, {}, { ...PACKAGES, linkWorkspacePackages: true }),
      'packages/app': local(
        'app',
        {
          'local-lib': '^1.0.0',
          'local-renamed': 'workspace:local-lib@*',
          'local-built': 'workspace:../built',
          'local-copied': 'workspace:*',
          host: '^2.0.0',
        },
        { dependenciesMeta: { 'local-copied': { injected: true } } },
      ),
      'packages/lib': local('lib', any1('nut'), { peerDependencies: any1('gear') }),
      'packages/built': local('built', any1('cog'), { publishConfig: { directory: 'dist', linkDirectory: true } }),
      'packages/built/dist': local('built', any1('cog')),
      'packages/copied': local('copied', any1('bolt'), {
        peerDependencies: { host: '*' },
        devDependencies: any1('host'),
      }),
    }),
    has: ['nut@1.1.0', 'gear@1.1.0', 'cog@1.1.0', 'bolt@1.1.0', 'host@1.0.0', 'host@2.0.0'],
  },
  {
    title: 'every workspace injected, lowest versions, and no hoisting',
    layouts: ['pnpm12'],
    files: storedAs({
      injectWorkspacePackages: true,
      dedupeInjectedDeps: false,
      resolutionMode: 'lowest-direct',
      hoist: false,
    }),
    has: ['cog@1.0.0'],
  },
  {
    title: 'direct dependencies deduplicated, links left out of the lockfile, and everything hoisted',
    layouts: ['pnpm12'],
    files: ({ tool }) => ({
      ...pnpmRoot(
        tool,
        { ...any1('uses-nut', 'bolt'), 'local-linked': 'link:vendor/linked' },
        { ...PACKAGES, dedupeDirectDeps: true, excludeLinksFromLockfile: true, shamefullyHoist: true },
      ),
      'packages/app': local('app', any1('bolt', 'gear')),
      'vendor/linked': local('linked'),
    }),
    has: ['nut@1.1.0', 'bolt@1.1.0', 'gear@1.1.0'],
  },
  {
    title: 'separate lockfiles',
    layouts: ['pnpm9', 'pnpm12'],
    files: storedAs({ sharedWorkspaceLockfile: false }),
    has: STORED,
  },
  {
    title: 'the lockfile format v13',
    layouts: ['pnpm12'],
    files: storedAs({ lockfile: { format: 'v13' } }),
    has: STORED,
  },
  {
    title: 'a global virtual store, and peers named by version alone',
    layouts: ['pnpm12'],
    files: storedAs({ virtualStoreType: 'global', dedupePeers: true }),
    has: STORED,
  },
  {
    title: 'supported architectures',
    layouts: ['pnpm12'],
    files: ({ tool }) => pnpmRoot(tool, any1('native'), { supportedArchitectures: { os: ['current', 'aix'] } }),
    platforms: [process.platform, 'aix'],
    has: ['native-aix@1.0.0'],
  },
  {
    title: 'package.yaml and package.json5',
    layouts: ['pnpm12'],
    files: {
      'package.yaml': yaml(root(any1('uses-nut'))['.']),
      'pnpm-workspace.yaml': yaml(PACKAGES),
      'packages/app/package.json5': `// A comment\n{ name: 'local-app', dependencies: { bolt: '^1.0.0', 'local-lib': 'workspace:*', }, }`,
      'packages/lib/package.yaml': yaml(local('lib', any1('gear'))),
    },
    has: ['nut@1.1.0', 'bolt@1.1.0', 'gear@1.1.0'],
  },
  {
    title: 'workspaces: globstar, dot folders, slashes and nesting',
    layouts: ['pnpm12'],
    files: ({ tool }) => ({ ...pnpmRoot(tool, {}, { packages: ODD_PATTERNS }), ...candidates() }),
    workspaces: ['deep/group/test/three', 'deep/group/four', 'packages/a', 'packages/b', 'packages/c', 'tools/cli'],
  },
  {
    title: 'workspaces: negation, order and braces',
    layouts: ['pnpm', 'pnpm12'],
    files: ({ tool }) => ({ ...pnpmRoot(tool, {}, { packages: NEGATED_PATTERNS }), ...candidates() }),
    workspaces: ['deep/group/four', 'packages/c', 'tools/cli'],
  },
  {
    title: 'workspaces: the field in package.json is ignored',
    layouts: ['pnpm12'],
    files: ({ tool }) => ({
      ...pnpmRoot(tool, {}, { packages: ['tools/*'] }, { workspaces: ['packages/*'] }),
      ...candidates(),
    }),
    workspaces: ['tools/cli'],
  },
];
