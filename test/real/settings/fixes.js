// One row for each kind of fix. `finding` is a query that must be empty once the advice of `command` is followed.
import { any1, local, root, yaml } from './parts.js';
import { pnpmRoot } from './pnpm.js';

const ALL = ['npm12', 'pnpm12', 'yarn1', 'yarn4', 'bun', 'deno'];
/** Earlier versions too, for the fixes that depend on where a version keeps its overrides. */
const EARLIER = ['npm', 'pnpm9', 'pnpm'];
const WITHOUT_DENO = ALL.filter((layout) => layout !== 'deno');
const PIN = { pin: '1.0.0' };

/** A project with an earlier override, in the place where its manager keeps them. */
function pinned(tool, dependencies, { overrides, catalog, workspaces, settings, ...more } = {}) {
  const all = { ...dependencies, ...any1('uses-pin') };
  const forced = { ...PIN, ...overrides };
  if (tool.startsWith('pnpm')) {
    const optional = { ...(workspaces && { packages: workspaces }), ...(catalog && { catalog }) };
    return pnpmRoot(tool, all, { overrides: forced, ...optional, ...settings }, more);
  }
  const field = tool.startsWith('yarn') ? 'resolutions' : 'overrides';
  return {
    ...root(all, { [field]: forced, workspaces, ...(tool !== 'yarn4' && { catalog }), ...more }),
    ...(tool === 'yarn4' && catalog && { '.yarnrc.yml': yaml({ catalog }) }),
  };
}

const overridesFile = ({ tool }) => [/^pnpm(?!9)/.test(tool) ? 'pnpm-workspace.yaml' : 'package.json'];
const manifest = () => ['package.json'];
const twice = (name) => `duplicates.[name = "${name}"].name`;
const problemsOf = (type) => `problems.[type = "${type}"].name`;

/** Installs other files over the first ones, which is how lockfiles come to hold needless copies. */
const then = (files) => async (project) => {
  project.write(files(project));
  await project.install();
};

export const FIXES = [
  {
    title: 'a copy that the manifest holds is edited there',
    layouts: ALL,
    files: ({ tool }) => pinned(tool, { leaf: '1.0.0', 'wants-new': '1.0.0' }),
    command: 'duplicates',
    finding: twice('leaf'),
    edits: manifest,
    has: ['leaf@1.1.0'],
  },
  {
    title: 'a copy that a catalog holds is edited there',
    layouts: ['pnpm', 'pnpm12', 'yarn4', 'bun'],
    files: ({ tool }) => ({
      ...pinned(tool, { 'wants-new': '1.0.0' }, { workspaces: ['packages/*'], catalog: { leaf: '1.0.0' } }),
      'packages/app': local('app', { leaf: 'catalog:' }),
    }),
    command: 'duplicates',
    finding: twice('leaf'),
    edits: (project) => (project.tool === 'yarn4' ? ['.yarnrc.yml'] : overridesFile(project)),
    has: ['leaf@1.1.0'],
  },
  {
    title: 'a newer copy goes, and another major version stays',
    // Deno applies an override only to a new lockfile, which is no safe fix.
    layouts: [...WITHOUT_DENO, ...EARLIER],
    files: ({ tool }) => pinned(tool, { loose: '1.0.0', 'dev-tool': '1.0.0' }),
    later: [then(({ tool }) => pinned(tool, { loose: '1.0.0', 'dev-tool': '1.0.0', 'wants-old': '1.0.0' }))],
    command: 'duplicates',
    finding: 'find("leaf@1.1.0").[not extraneous].path',
    edits: (project) => (/^(yarn1|bun)/.test(project.tool) ? [] : overridesFile(project)),
    has: ['leaf@1.0.0', 'leaf@2.0.0'],
  },
  {
    title: 'an override is needed for a name that the root depends on',
    layouts: ['pnpm12', 'yarn4'],
    files: ({ tool }) => pinned(tool, { leaf: '^1.0.0', loose: '1.0.0' }),
    later: [then(({ tool }) => pinned(tool, { leaf: '^1.0.0', loose: '1.0.0', 'wants-old': '1.0.0' }))],
    command: 'duplicates',
    finding: twice('leaf'),
    edits: (project) => [...new Set(['package.json', ...overridesFile(project)])],
    has: ['leaf@1.0.0'],
  },
  {
    title: 'an override that was added after the install, in workspaces',
    layouts: ['npm10', 'npm', 'npm12'],
    files: ({ tool }) => ({
      ...pinned(tool, {}, { workspaces: ['packages/*'] }),
      'packages/app': local('app', any1('uses-nut')),
    }),
    later: [
      (project) => project.write(pinned(project.tool, {}, { workspaces: ['packages/*'], overrides: { nut: '1.0.0' } })),
    ],
    command: 'problems',
    finding: 'problems.name',
    edits: () => [],
    has: ['nut@1.0.0'],
  },
  {
    title: 'an override that selects nothing is removed',
    layouts: [...ALL, 'pnpm9'],
    files: ({ tool }) => pinned(tool, {}, { overrides: { gear: '1.0.0' } }),
    command: 'problems',
    finding: problemsOf('unused-override'),
    edits: overridesFile,
  },
  {
    title: 'an override in a field that is not read is moved',
    layouts: ['pnpm11', 'pnpm12', 'npm'],
    files: ({ tool }) => pinned(tool, any1('uses-nut'), { resolutions: { nut: '1.0.0' } }),
    command: 'problems',
    finding: problemsOf('unused-override'),
    edits: (project) => [...new Set(['package.json', ...overridesFile(project)])],
    has: ['nut@1.0.0'],
  },
  {
    title: 'an absent peer is added',
    layouts: ['pnpm', 'pnpm12', 'yarn1', 'yarn4', 'pnp'],
    files: ({ tool }) => pinned(tool, any1('wants-absent'), { settings: { autoInstallPeers: false } }),
    command: 'problems',
    finding: problemsOf('missing'),
    edits: manifest,
    has: ['peer-absent@1.0.0'],
  },
  {
    title: 'a package in between passes a peer on',
    layouts: ['yarn4', 'pnp'],
    files: ({ tool }) => pinned(tool, any1('wraps-deep-met', 'peer-deep-met')),
    command: 'problems',
    finding: problemsOf('missing'),
    edits: () => ['.yarnrc.yml'],
  },
  {
    title: 'a package that was deleted by hand comes back',
    // Only a fresh install does that under Deno.
    layouts: [...WITHOUT_DENO, 'pnpm'],
    files: ({ tool }) => pinned(tool, any1('uses-nut')),
    later: [(project) => project.deleteInstalled('nut')],
    command: 'problems',
    finding: 'problems.name',
    edits: () => [],
    has: ['nut@1.1.0'],
  },
  {
    title: 'a manifest that is ahead of the lockfile is installed',
    layouts: ALL,
    files: ({ tool }) => pinned(tool, { nut: '1.0.0', bolt: '1.0.0' }),
    later: [(project) => project.write(pinned(project.tool, { nut: '2.0.0', gear: '1.0.0' }))],
    command: 'problems',
    finding: 'problems.name',
    edits: () => [],
    has: ['nut@2.0.0', 'gear@1.0.0'],
  },
  {
    title: 'imports of a package in the tree and of a sibling are declared, and an alias is not',
    layouts: [...ALL, 'pnp'],
    files: ({ tool }) => ({
      ...pinned(tool, any1('uses-nut'), { workspaces: ['packages/*'] }),
      'packages/app': local('app', {}),
      'packages/app/index.js': "require('nut'); require('local-lib'); require('parts');",
      'packages/lib': local('lib', {}),
    }),
    command: 'undeclared',
    finding: 'undeclared().[name != "parts"].name',
    edits: () => ['packages/app/package.json'],
    has: ['nut@1.1.0'],
  },
  {
    title: 'an import of a catalog entry is declared',
    layouts: ['pnpm12', 'yarn4', 'bun'],
    files: ({ tool }) => ({
      ...pinned(tool, {}, { workspaces: ['packages/*'], catalog: { nut: '1.0.0' } }),
      'packages/app': local('app', {}),
      'packages/app/index.js': "require('nut');",
      'packages/lib': local('lib', { nut: 'catalog:' }),
    }),
    command: 'undeclared',
    finding: 'undeclared().name + find("nut@>1.0.0").name',
    edits: () => ['packages/app/package.json'],
    has: ['nut@1.0.0'],
  },
  {
    title: 'an installed package gets an extension for what it imports',
    layouts: ['pnpm9', 'pnpm', 'pnpm12', 'yarn4', 'pnp'],
    files: ({ tool }) => pinned(tool, any1('sloppy', 'careful')),
    command: 'undeclared --all',
    finding: 'undeclared({ all: true }).name',
    edits: (project) => (project.tool === 'yarn4' ? ['.yarnrc.yml'] : overridesFile(project)),
  },
  {
    title: 'an unused dependency is dropped',
    layouts: ALL,
    files: ({ tool }) => ({
      ...pinned(tool, any1('uses-nut', 'bolt')),
      'index.js': "require('uses-pin'); require('bolt');",
    }),
    command: 'unused',
    finding: 'unused().name + find("nut").[not extraneous].name',
    edits: manifest,
    has: ['bolt@1.1.0'],
  },
  {
    title: 'the Node range is narrowed to what production packages allow',
    layouts: ['npm', 'pnpm12', 'yarn4', 'bun'],
    files: ({ tool }) => pinned(tool, any1('hidden'), { engines: { node: '>=14' } }),
    command: 'engines',
    finding: 'engines.node.fixes',
    edits: manifest,
  },
];
