// The packages in the test registry. Each is there for one trap.
const code = (text = '') => ({ 'index.js': `${text}\nmodule.exports = __dirname;\n` });

const releases = (name, versions) => versions.map((version) => [{ name, version }]);
const needing = (name, dependencies, more) => [{ name, version: '1.0.0', dependencies, ...more }];

/** One project can try several settings at once, each on a part of its own. `uses-<part>` takes any 1.x. */
const PARTS = ['nut', 'bolt', 'gear', 'cog', 'spring', 'lever', 'pin', 'belt'];

/** An install script that shows that it ran. */
export const LEAVES_MARK = { scripts: { postinstall: 'echo ran > ran.txt' } };

export const NATIVE_PLATFORMS = ['aix', 'darwin', 'linux', 'win32'];

/** `wants-<situation>` has the peer `peer-<situation>@^1.0.0`, so a warning's names tell which situation it is about. */
function peerSituation(situation, versions, { optional = false, wrapped = false, brought } = {}) {
  const [peer, dependent] = [`peer-${situation}`, `wants-${situation}`];
  const meta = optional && { peerDependenciesMeta: { [peer]: { optional } } };
  return [
    ...releases(peer, versions),
    [{ name: dependent, version: '1.0.0', peerDependencies: { [peer]: '^1.0.0' }, ...meta }],
    ...(wrapped ? [needing(`wraps-${situation}`, { [dependent]: '^1.0.0' })] : []),
    ...(brought ? [needing(`brings-${situation}`, { [peer]: brought })] : []),
  ];
}

/** Every other package is dated ten days back, which passes the release-age gates that are on by default. */
export const RELEASED_TODAY = ['aging'];

/** `[manifest, files]`, in the order they are published; the last of a name is `latest`. */
export const PUBLISHED = [
  ...['1.0.0', '1.1.0', '2.0.0'].map((version) => [
    { name: 'leaf', version },
    { ...code(), 'README.md': `# leaf\n\nThis is **${version}**.\n`, LICENSE: 'MIT' },
  ]),
  [
    {
      name: 'hidden',
      version: '1.0.0',
      exports: './index.js',
      dependencies: { leaf: '^1.0.0' },
      engines: { node: '>=15' },
    },
  ],
  [{ name: 'punycode', version: '2.0.0' }],
  [{ name: 'host', version: '1.0.0' }],
  [{ name: 'host', version: '2.0.0' }],
  [
    {
      name: 'plugin',
      version: '1.0.0',
      peerDependencies: { host: '^1 || ^2', absent: '^1' },
      peerDependenciesMeta: { absent: { optional: true } },
    },
  ],
  [{ name: 'inner-leaf', version: '1.0.0' }],
  [{ name: 'inner', version: '1.0.0', dependencies: { 'inner-leaf': '^1.0.0' } }],
  [
    { name: 'bundler', version: '1.0.0', dependencies: { inner: '^1.0.0' }, bundleDependencies: ['inner'] },
    {
      ...code(),
      'node_modules/inner': {
        name: 'inner',
        version: '1.0.0',
        license: 'MIT',
        dependencies: { 'inner-leaf': '^1.0.0' },
      },
      'node_modules/inner/index.js': '',
      'node_modules/inner-leaf': { name: 'inner-leaf', version: '1.0.0', license: 'MIT' },
      'node_modules/inner-leaf/index.js': '',
    },
  ],
  [{ name: 'other-platform', version: '1.0.0', os: ['aix'] }],
  [{ name: 'cycle-a', version: '1.0.0', dependencies: { 'cycle-b': '^1.0.0' } }],
  [{ name: 'cycle-b', version: '1.0.0', dependencies: { 'cycle-a': '^1.0.0' }, license: 'GPL-3.0-only' }],
  [
    { name: 'dev-leaf', version: '1.0.0' },
    { ...code(), 'test/index.js': '// a test\n' },
  ],
  [
    {
      name: 'dev-tool',
      version: '1.0.0',
      bin: 'index.js',
      type: 'commonjs',
      scripts: { postinstall: 'exit 1' },
      dependencies: { 'dev-leaf': '^1.0.0', leaf: '^2.0.0' },
      engines: { node: '^14.17 || ^16.10 || >=18' },
    },
  ],
  [{ name: 'forced', version: '1.0.0' }],
  [{ name: 'forced', version: '2.0.0' }],
  [
    { name: '@scope/user', version: '1.0.0', type: 'module', dependencies: { forced: '^1.0.0' } },
    { 'index.js': 'export {};\n' },
  ],

  // For dedupe: `loose` takes any leaf 1, `wants-new` needs 1.1, and `wants-old` needs 1.0.0.
  [{ name: 'loose', version: '1.0.0', dependencies: { leaf: '^1.0.0' } }],
  [{ name: 'wants-new', version: '1.0.0', dependencies: { leaf: '^1.1.0', host: '^1.0.0' } }],
  [{ name: 'wants-old', version: '1.0.0', dependencies: { leaf: '1.0.0' } }],

  // For undeclared imports.
  [
    { name: 'sloppy', version: '1.0.0', dependencies: { host: '^1.0.0' } },
    {
      ...code("require('host'); require('./lib/more');"),
      'lib/more.js': "try { require('absent'); } catch {}\nrequire('leaf');\n",
      'test/index.js': "require('dev-leaf');\n",
    },
  ],
  [
    { name: 'careful', version: '1.0.0', dependencies: { leaf: '^1.0.0' } },
    code("require('leaf'); require('fs'); try { require('absent'); } catch {}"),
  ],

  // For outdated.
  [{ name: 'aging', version: '0.1.0' }],
  [{ name: 'aging', version: '0.1.1' }],
  [{ name: 'aging', version: '0.1.2', deprecated: 'use 0.1.1' }],
  [{ name: 'aging', version: '0.2.0' }],
  [{ name: 'retired', version: '1.0.0', deprecated: 'no longer supported' }],
  [{ name: '@private/secret', version: '1.0.0' }],
  [{ name: '@private/secret', version: '1.2.0' }],

  // For the tables of settings.
  ...PARTS.flatMap((part) => [
    ...releases(part, ['1.0.0', '1.1.0', '2.0.0']),
    needing(`uses-${part}`, { [part]: '^1.0.0' }),
  ]),
  needing('also-bolt', { bolt: '^1.0.0' }),
  needing('new-nut', { nut: '^2.0.0' }),
  needing('outer-gear', { 'uses-gear': '^1.0.0' }),
  needing('fork'),
  needing('bare'),
  needing('plain'),
  needing('maybe-pin', {}, { optionalDependencies: { pin: '^1.0.0' } }),
  ...releases(
    'mark',
    Array.from({ length: 10 }, (_, index) => `${index + 1}.0.0`),
  ),
  ...NATIVE_PLATFORMS.map((os) => needing(`native-${os}`, {}, { os: [os] })),
  needing(
    'native',
    {},
    { optionalDependencies: Object.fromEntries(NATIVE_PLATFORMS.map((os) => [`native-${os}`, '1.0.0'])) },
  ),
  needing('@jsr/shop__tool', { pin: '^1.0.0' }),
  [
    { name: 'pnpm-plugin-shop', version: '1.0.0' },
    {
      'pnpmfile.cjs': `exports.hooks = {
  readPackage: (pkg) => (pkg.name === 'uses-nut' ? { ...pkg, dependencies: { nut: '2.0.0' } } : pkg),
};
`,
    },
  ],

  // For install scripts. Bun trusts the name `esbuild` of its own accord.
  ...['run-listed', 'run-pinned', 'run-outgrown', 'run-denied', 'run-other', 'run-aliased', 'esbuild'].map((name) =>
    needing(name, {}, LEAVES_MARK),
  ),
  [
    {
      name: 'run-carrier',
      version: '1.0.0',
      dependencies: { 'run-other': '1.0.0' },
      bundleDependencies: ['run-other'],
    },
    { 'node_modules/run-other': { name: 'run-other', version: '1.0.0', ...LEAVES_MARK } },
  ],

  // For peers.
  ...peerSituation('met', ['1.0.0']),
  ...peerSituation('wrong', ['1.0.0', '2.0.0']),
  ...peerSituation('absent', ['1.0.0']),
  ...peerSituation('prerelease', ['1.1.0-beta.1', '1.0.0']),
  ...peerSituation('hoisted', ['1.0.0'], { brought: '1.0.0' }),
  ...peerSituation('deep-met', ['1.0.0'], { wrapped: true }),
  ...peerSituation('deep-wrong', ['1.0.0', '2.0.0'], { wrapped: true }),
  ...peerSituation('optional-absent', ['1.0.0'], { optional: true }),
  ...peerSituation('optional-wrong', ['1.0.0', '2.0.0'], { optional: true }),
  ...peerSituation('optional-hoisted', ['1.0.0', '2.0.0'], { optional: true, brought: '2.0.0' }),
  ...releases('peer-own-absent', ['1.0.0']),
  ...releases('peer-own-dev', ['1.0.0', '2.0.0']),
  ...releases('peer-own-wrong', ['1.0.0', '2.0.0']),
].map(([manifest, files = code()]) => [{ license: 'MIT', ...manifest }, files]);
