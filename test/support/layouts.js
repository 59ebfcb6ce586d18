// Every way to install, and the monorepo that is installed in each.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from './files.js';
import { managerOf, runTool } from './tools.js';

/** `expect` is the package manager and layout that the model should name. */
export const LAYOUTS = {
  npm: { tool: 'npm', expect: ['npm', 'hoisted'] },
  'npm-nested': { tool: 'npm', npmrc: 'install-strategy=nested', expect: ['npm', 'hoisted'] },
  'npm-linked': { tool: 'npm', npmrc: 'install-strategy=linked', expect: ['npm', 'isolated'] },
  npm10: { tool: 'npm10', expect: ['npm', 'hoisted'] },
  npm12: { tool: 'npm12', expect: ['npm', 'hoisted'] },
  pnpm: { tool: 'pnpm', expect: ['pnpm', 'isolated'] },
  'pnpm-hoisted': { tool: 'pnpm', npmrc: 'node-linker=hoisted', expect: ['pnpm', 'hoisted'] },
  'pnpm-outside': { tool: 'pnpm', npmrc: 'virtual-store-dir=../moved-store', expect: ['pnpm', 'isolated'] },
  'pnpm-global': { tool: 'pnpm', npmrc: 'enable-global-virtual-store=true', expect: ['pnpm', 'isolated'] },
  pnpm9: { tool: 'pnpm9', expect: ['pnpm', 'isolated'] },
  pnpm11: { tool: 'pnpm11', expect: ['pnpm', 'isolated'] },
  pnpm12: { tool: 'pnpm12', expect: ['pnpm', 'isolated'] },
  'pnpm12-hoisted': { tool: 'pnpm12', pnpmWorkspace: 'nodeLinker: hoisted', expect: ['pnpm', 'hoisted'] },
  yarn1: { tool: 'yarn1', expect: ['yarn', 'hoisted'] },
  yarn4: { tool: 'yarn4', yarnrc: 'nodeLinker: node-modules', expect: ['yarn', 'hoisted'] },
  'yarn4-pnpm': { tool: 'yarn4', yarnrc: 'nodeLinker: pnpm', expect: ['yarn', 'isolated'] },
  pnp: { tool: 'yarn4', yarnrc: '', expect: ['yarn', 'pnp'] },
  'pnp-local': {
    tool: 'yarn4',
    yarnrc: 'enableGlobalCache: false\npnpEnableInlining: false\ncompressionLevel: 9',
    expect: ['yarn', 'pnp'],
  },
  bun: { tool: 'bun', flags: ['--linker=hoisted'], expect: ['bun', 'hoisted'] },
  'bun-isolated': { tool: 'bun', flags: ['--linker=isolated'], expect: ['bun', 'isolated'] },
  deno: { tool: 'deno', expect: ['deno', 'isolated'] },
};

/** From 11 on, pnpm reads its settings only from pnpm-workspace.yaml, and only registries from .npmrc. */
export function readsPnpmField(tool) {
  return tool === 'pnpm9' || tool === 'pnpm';
}

export function monorepo(tool) {
  const manager = managerOf(tool);
  const sibling = manager === 'npm' || tool === 'yarn1' ? '^1.0.0' : 'workspace:^';
  const overrides = { forced: '2.0.0' };
  const hasCatalogs = sibling !== '^1.0.0';
  const catalog = { punycode: '^2.0.0' };
  const workspace = (name, dependencies, more) => ({
    [`packages/${name}`]: { name, version: '1.0.0', dependencies, ...more },
    [`packages/${name}/index.js`]: '',
  });
  return {
    '.': {
      name: 'shop',
      private: true,
      engines: { node: '>=16' },
      // Yarn 1 knows no `!`.
      workspaces: tool === 'yarn1' ? ['packages/app', 'packages/lib*'] : ['packages/*', '!packages/left-out'],
      ...((tool === 'bun' || tool === 'deno') && { catalog }),
      dependencies: {
        hidden: '^1.0.0',
        punycode: hasCatalogs ? 'catalog:' : '^2.0.0',
        a1: 'npm:leaf@^1.0.0',
        a2: 'npm:leaf@^2.0.0',
        bundler: '1.0.0',
        'cycle-a': 'latest',
        '@scope/user': '^1.0.0',
      },
      devDependencies: { 'dev-tool': '^1.0.0' },
      optionalDependencies: { 'other-platform': '^1.0.0' },
      ...(manager === 'yarn' && { resolutions: overrides }),
      ...(readsPnpmField(tool) && { pnpm: { overrides } }),
      ...(['npm', 'bun', 'deno'].includes(manager) && { overrides }),
    },
    ...workspace('app', { lib: sibling, host: '^1.0.0', plugin: '^1.0.0' }),
    ...workspace(
      'lib',
      { lib2: sibling, host: '^2.0.0', plugin: '^1.0.0' },
      { devDependencies: { 'dev-leaf': '^1.0.0' } },
    ),
    ...workspace('lib2', { leaf: '1.0.0' }),
    ...workspace('left-out', { nowhere: '1.0.0' }),
    ...(manager === 'pnpm' && {
      'pnpm-workspace.yaml': [
        "packages: ['packages/*', '!packages/left-out']\ncatalog:\n  punycode: ^2.0.0\n",
        readsPnpmField(tool) ? '' : 'overrides:\n  forced: 2.0.0\n',
      ].join(''),
    }),
    ...(tool === 'yarn4' && { '.yarnrc.yml': 'catalog:\n  punycode: ^2.0.0' }),
  };
}

/** Writes the files, with the settings for the layout and the registry. */
export function writeProject(layout, cwd, files, registry) {
  const { tool, npmrc = '', yarnrc = '', pnpmWorkspace } = LAYOUTS[layout];
  const settings = { '.npmrc': [`registry=${registry}`, npmrc, files['.npmrc'] ?? ''].join('\n') };
  if (pnpmWorkspace) settings['pnpm-workspace.yaml'] = [pnpmWorkspace, files['pnpm-workspace.yaml'] ?? ''].join('\n');
  if (tool === 'yarn1')
    settings['.yarnrc'] = `registry "${registry}"\ndisable-self-update-check true\n${files['.yarnrc'] ?? ''}`;
  if (tool === 'yarn4') {
    const own = [
      `npmRegistryServer: "${registry}"`,
      'unsafeHttpWhitelist: [127.0.0.1]',
      'enableScripts: false',
      'npmMinimalAgeGate: 0',
    ];
    settings['.yarnrc.yml'] = [...own, yarnrc, files['.yarnrc.yml'] ?? ''].join('\n');
  }
  writeFiles(cwd, { ...files, ...settings });
  // Without a lockfile, Yarn would take any package.json further up for the project.
  if (tool === 'yarn4') appendFileSync(join(cwd, 'yarn.lock'), '');
}

/** The arguments of a command that changes the install. Yarn 4 and Deno run no scripts, and have no such flag. */
export function installArgs(layout, command = 'install') {
  const { tool, flags = [] } = LAYOUTS[layout];
  return [command, ...(tool === 'yarn4' || tool === 'deno' ? [] : ['--ignore-scripts']), ...flags];
}

/** Writes the project and installs it. */
export async function install(layout, cwd, files, { registry, env, args = [] }) {
  writeProject(layout, cwd, files, registry);
  await runTool(LAYOUTS[layout].tool, [...installArgs(layout), ...args], { cwd, env });
  return cwd;
}
