// The made-up project that the manual's examples run on, and the registry that it was installed from.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { folder, writeFiles } from '../support/index.js';

const release = (kilobytes, fields) => ({
  license: 'MIT',
  ...fields,
  dist: { unpackedSize: kilobytes * 1000, fileCount: 3 },
});
const needs = (dependencies) => ({ dependencies });

const RELEASES = {
  'big-dates': { '2.9.0': release(1400, needs({ 'time-zones': '^1.0.0' })) },
  bundler: { '3.0.0': release(9200, { scripts: { postinstall: 'node install.js' }, engines: { node: '>=20' } }) },
  'color-list': { '1.1.0': release(38), '1.4.0': release(41) },
  'cookie-text': { '0.5.0': release(23, { license: 'ISC' }), '0.7.0': release(24, { license: 'ISC' }) },
  'image-tools': { '1.0.0': release(2100, { license: 'GPL-3.0-only', scripts: { install: 'node build.js' } }) },
  logger: { '2.6.0': release(52), '4.3.0': release(44, needs({ 'color-list': '^1.2.0' })) },
  'small-dates': { '1.2.0': release(80), '1.2.1': release(80) },
  'text-pad': { '1.3.0': release(12) },
  'time-zones': { '1.0.0': release(2900) },
  'ui-charts': {
    '2.1.0': release(610, { ...needs({ 'color-list': '^1.0.0' }), peerDependencies: { 'ui-kit': '^18.0.0' } }),
    '2.4.0': release(640, { ...needs({ 'color-list': '^1.0.0' }), peerDependencies: { 'ui-kit': '^18 || ^19' } }),
  },
  'ui-kit': { '18.3.0': release(320), '19.0.0': release(350) },
  'web-server': {
    '4.1.0': release(210, needs({ 'cookie-text': '^0.5.0', logger: '^2.0.0' })),
    '4.3.0': release(220, needs({ 'cookie-text': '^0.7.0', logger: '^4.0.0' })),
  },
};
const ADVISORIES = {
  'cookie-text': [
    {
      id: 1001,
      severity: 'high',
      title: 'A cookie name can set other fields',
      url: 'https://example.com/advisories/1001',
      vulnerable_versions: '<0.7.0',
    },
  ],
};

const MANIFEST = {
  name: 'shop',
  version: '1.0.0',
  license: 'MIT',
  packageManager: 'npm@11.12.0',
  dependencies: {
    'big-dates': '^2.9.0',
    logger: '^4.3.0',
    'text-pad': '^1.3.0',
    'ui-charts': '^2.1.0',
    'ui-kit': '^18.3.0',
    'web-server': '^4.1.0',
  },
  devDependencies: { bundler: '^3.0.0' },
};
/** The version in each folder. `a/b` is b inside a. */
const INSTALLED = {
  'big-dates': '2.9.0',
  bundler: '3.0.0',
  'color-list': '1.4.0',
  'cookie-text': '0.5.0',
  logger: '4.3.0',
  'text-pad': '1.3.0',
  'time-zones': '1.0.0',
  'ui-charts': '2.1.0',
  'ui-charts/color-list': '1.1.0',
  'ui-kit': '18.3.0',
  'web-server': '4.1.0',
  'web-server/logger': '2.6.0',
};
const imports = (...names) => names.map((name) => `import '${name}';\n`).join('');
const OWN_FILES = {
  '.gitignore': 'node_modules\n',
  'src/server.js': imports('web-server', 'cookie-text', 'logger'),
  'src/page.js': imports('ui-kit', 'ui-charts', 'big-dates'),
  'incident.txt': '# The releases that the report names\ncolor-list@1.1.0\nlogger@4.4.1\nleft-trim@2.0.1\n',
};

/** What npm would have written: the manifest and the lockfile, and apart from them node_modules. */
function filesOf(registry, manifest, installed) {
  const packages = { '': manifest };
  const modules = {};
  for (const [place, version] of Object.entries(installed)) {
    const name = place.split('/').at(-1);
    const path = `node_modules/${place.replace('/', '/node_modules/')}`;
    const { dist, scripts, ...fields } = RELEASES[name][version];
    packages[path] = {
      version,
      resolved: `${registry}${name}/-/${name}-${version}.tgz`,
      integrity: `sha512-${createHash('sha512').update(`${name}@${version}`).digest('base64')}`,
      ...fields,
      ...(scripts && { hasInstallScript: true }),
      ...(name in manifest.devDependencies && { dev: true }),
    };
    const text = JSON.stringify({ name, version, scripts, ...fields });
    const license = name === 'time-zones' ? '' : `${fields.license} License\n\nCopyright (c) The Example Authors\n`;
    modules[`${path}/package.json`] = text;
    if (license) modules[`${path}/LICENSE`] = license;
    modules[`${path}/index.js`] = '/'.repeat(dist.unpackedSize - text.length - license.length);
  }
  const lockfile = { name: manifest.name, lockfileVersion: 3, packages };
  return {
    own: { ...OWN_FILES, 'package.json': `${JSON.stringify(manifest, null, 2)}\n`, 'package-lock.json': lockfile },
    modules: { ...modules, 'node_modules/.package-lock.json': lockfile },
  };
}

/** Commits the project to `main`, and then makes the changes that a pull request would. */
function branchOf(files, changed) {
  const cwd = folder(files);
  const git = (...words) => execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@a.test', ...words], { cwd });
  git('init', '--quiet', '--initial-branch=main');
  git('add', '.');
  git('commit', '--quiet', '--message=Start');
  return writeFiles(cwd, changed);
}

/** Ages are printed, so the releases keep their distance from today. */
function publishedAt(label) {
  const days = label === 'small-dates@1.2.1' ? 1 : 800;
  return new Date(Date.now() - days * 86_400_000).toISOString();
}

export function startShopRegistry() {
  const packages = Object.entries(RELEASES).map(([name, versions]) => ({
    ...packument(name, versions),
    time: Object.fromEntries(Object.keys(versions).map((version) => [version, publishedAt(`${name}@${version}`)])),
  }));
  return startFakeRegistry({ packages, advisories: ADVISORIES });
}

/** The states of the project that an example can name. Each function makes a folder. */
export function shopProjects(registry) {
  const { own, modules } = filesOf(registry, MANIFEST, INSTALLED);
  const installed = (more) => {
    const cwd = folder({ ...own, ...modules, ...more });
    // A lockfile as new as the install can add a notice, which would then depend on the speed of the disk.
    utimesSync(join(cwd, 'package-lock.json'), 1e9, 1e9);
    return cwd;
  };
  const rules = (...list) => ({ 'depquery.config.json': { rules: list } });
  const lockfileWith = (edit) => {
    const lockfile = structuredClone(own['package-lock.json']);
    for (const [path, entry] of Object.entries(lockfile.packages)) edit(entry, path.split('/').at(-1));
    return { 'package-lock.json': lockfile };
  };
  return {
    shop: installed,
    // For an example that edits the project, so that the later ones on its page do not see the edit.
    copy: installed,
    'adds-a-package': () => {
      const manifest = { ...MANIFEST, dependencies: { ...MANIFEST.dependencies, 'image-tools': '^1.0.0' } };
      const added = filesOf(registry, manifest, { ...INSTALLED, 'image-tools': '1.0.0' });
      const settings = rules(
        { rule: 'licenses', allow: ['ISC', 'MIT'] },
        { rule: 'install-scripts', allow: ['bundler'] },
      );
      return branchOf({ ...own, ...settings }, { ...added.own, ...added.modules });
    },
    'upgrades-a-package': () => {
      const { 'web-server/logger': _, ...upgraded } = { ...INSTALLED, 'web-server': '4.3.0', 'cookie-text': '0.7.0' };
      return branchOf(own, filesOf(registry, MANIFEST, upgraded).own);
    },
    tampered: () =>
      branchOf(
        { ...own, ...rules({ rule: 'origins' }) },
        lockfileWith((entry, name) => {
          if (name === 'text-pad') entry.integrity = `sha512-${'A'.repeat(86)}==`;
          if (name === 'cookie-text') entry.resolved = 'https://files.example.net/cookie-text-0.5.0.tgz';
        }),
      ),
    stale: () =>
      installed(lockfileWith((entry, name) => name === 'text-pad' && Object.assign(entry, { version: '1.3.1' }))),
    'no-licenses': () => folder({ ...own, ...lockfileWith((entry) => Object.assign(entry, { license: undefined })) }),
    'age-gate': () => installed({ '.npmrc': 'min-release-age=3\n' }),
    trust: () => installed(rules({ rule: 'trust' })),
    banned: () => installed(rules({ rule: 'banned', packages: ['cookie-text'] })),
    cured: () =>
      installed({
        ...rules({ rule: 'banned', packages: ['left-trim'] }),
        'depquery.accepted.json': {
          format: 1,
          findings: [{ rule: 'banned', package: 'left-trim', version: '2.0.0', message: 'it is banned' }],
        },
      }),
  };
}
