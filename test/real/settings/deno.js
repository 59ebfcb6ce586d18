import { any1, candidates, local, ODD_PATTERNS, root } from './parts.js';

const layouts = ['deno'];

const IMPORTS = { nut: 'npm:nut@^1.0.0', renamed: 'npm:uses-bolt@1', 'gear/': 'npm:/gear@2.0.0/', '@/': './src/' };
const IMPORTED = ['nut@1.1.0', 'uses-bolt@1.0.0', 'bolt@1.1.0', 'gear@2.0.0'];

export const DENO = [
  {
    title:
      'overrides: plain, under a parent, nested twice, with a range, with a dot, by reference, to a fork or a catalog',
    layouts,
    files: root(
      {
        ...any1('uses-nut', 'uses-bolt', 'also-bolt', 'outer-gear', 'uses-cog', 'uses-spring', 'uses-lever'),
        ...any1('uses-pin', 'uses-belt'),
        spring: '^2.0.0',
      },
      {
        workspaces: [],
        catalog: { belt: '^2.0.0' },
        overrides: {
          nut: '2.0.0',
          'uses-bolt': { bolt: '^2.0.0' },
          'outer-gear': { 'uses-gear': { gear: '2.0.0' } },
          'cog@^1.0.0': '2.0.0',
          spring: '$spring',
          lever: 'npm:fork@1.0.0',
          pin: { '.': '2.0.0' },
          belt: 'catalog:',
        },
      },
    ),
    has: ['nut', 'bolt', 'gear', 'cog', 'spring', 'pin', 'belt'].map((name) => `${name}@2.0.0`).concat('fork@1.0.0'),
  },
  {
    title: 'aliases, tags, bundles, platforms and peers that Deno adds',
    layouts,
    files: root({
      ...any1('bundler', 'native', 'wants-absent', 'wants-optional-absent'),
      'old-nut': 'npm:nut@1.0.0',
      nut: 'latest',
    }),
    has: ['nut@1.0.0', 'nut@2.0.0', 'peer-absent@1.0.0'],
  },
  {
    title: 'optional and peer dependencies of the project, and a folder',
    layouts,
    files: {
      ...root(
        { ...any1('nut'), 'local-folder': 'file:./folder' },
        { optionalDependencies: any1('pin'), peerDependencies: any1('gear') },
      ),
      folder: local('folder', any1('bolt')),
    },
    has: ['nut@1.1.0'],
  },
  {
    title: 'imports in deno.jsonc, with node_modules',
    layouts,
    files: { 'deno.jsonc': `// A comment\n${JSON.stringify({ nodeModulesDir: 'auto', imports: IMPORTS })}` },
    has: IMPORTED,
  },
  {
    title: 'imports in deno.json, without node_modules',
    layouts,
    files: { 'deno.json': { imports: IMPORTS } },
    has: IMPORTED,
  },
  {
    title: 'a separate import map beside package.json',
    layouts,
    files: { ...root(any1('cog')), 'deno.json': { importMap: './map.json' }, 'map.json': { imports: IMPORTS } },
    has: ['cog@1.1.0', ...IMPORTED],
  },
  {
    title: 'JSR packages',
    layouts,
    jsr: {
      '@shop/tool': "import 'jsr:@shop/base@^1.0.0';\nimport 'npm:pin@^1.0.0';\n",
      '@shop/base': 'export {};\n',
    },
    files: {
      'deno.json': { nodeModulesDir: 'auto', imports: { '@shop/tool': 'jsr:@shop/tool@^1.0.0', nut: 'npm:nut@1' } },
    },
    has: ['@shop/tool@1.0.0', '@shop/base@1.0.0', 'pin@1.1.0'],
  },
  {
    title: 'the hoisted linker',
    layouts,
    files: {
      ...root(any1('uses-nut', 'new-nut', 'outer-gear')),
      'deno.json': { nodeModulesDir: 'manual', nodeModulesLinker: 'hoisted' },
    },
    has: ['nut@1.1.0', 'nut@2.0.0', 'gear@1.1.0'],
  },
  {
    title: 'members with deno.json or package.json, catalogs, and a linked package',
    layouts,
    files: {
      'deno.json': {
        workspace: ['./packages/*'],
        nodeModulesDir: 'auto',
        catalog: { nut: '^1.0.0' },
        catalogs: { next: { nut: '^2.0.0' } },
        links: ['./vendor/linked'],
        imports: { 'local-linked': 'npm:local-linked@^1.0.0' },
      },
      'packages/app': local('app', { nut: 'catalog:next', 'local-lib': 'workspace:*' }),
      'packages/lib': local('lib', { nut: 'catalog:' }),
      'packages/tool/deno.json': {
        name: '@local/tool',
        version: '1.0.0',
        exports: './mod.js',
        imports: { bolt: 'npm:bolt@1' },
      },
      'packages/tool/mod.js': '',
      'vendor/linked': local('linked', any1('gear')),
    },
    has: ['nut@1.1.0', 'nut@2.0.0', 'bolt@1.1.0', 'gear@1.1.0'],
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
    title: 'workspaces: negation and order in deno.json',
    layouts,
    files: {
      ...root({}),
      'deno.json': {
        workspace: ['!packages/a', 'packages/*', '!packages/b', 'packages/b', 'deep/group/**', '!**/test/**'],
      },
      ...candidates(),
    },
    workspaces: ['deep/group/four', 'packages/b', 'packages/c'],
  },
];
