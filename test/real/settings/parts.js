// What the tables are built from. Every package in a project's own folders is named `local-...`.
import { create } from 'tar';
import { folder } from '../../support/index.js';

export { dump as yaml } from 'js-yaml';

/** Dependencies on any 1.x of each name. */
export function any1(...names) {
  return Object.fromEntries(names.map((name) => [name, '^1.0.0']));
}

export function root(dependencies, more) {
  return { '.': { name: 'local-root', version: '1.0.0', private: true, dependencies, ...more } };
}

export function local(name, dependencies, more) {
  return { name: `local-${name}`, version: '1.0.0', dependencies, ...more };
}

export function tarball(manifest) {
  return create({ cwd: folder({ package: manifest }), gzip: true, portable: true, sync: true }, ['package']).read();
}

/** Fits the index.js of every package in the test registry. */
export const PATCH = [
  'diff --git a/index.js b/index.js',
  'index 1111111..2222222 100644',
  '--- a/index.js',
  '+++ b/index.js',
  '@@ -1,2 +1,3 @@',
  ' ',
  ' module.exports = __dirname;',
  '+// patched',
  '',
].join('\n');

/** The body of a hook that moves one range out of bounds, drops one dependency and adds another. */
export const REWRITE = `{
  if (pkg.name === 'uses-nut') pkg.dependencies = { nut: '2.0.0' };
  if (pkg.name === 'uses-bolt') pkg.dependencies = {};
  if (pkg.name === 'bare') pkg.dependencies = { gear: '^2.0.0' };
  return pkg;
}`;

export const REWRITTEN = {
  dependencies: any1('uses-nut', 'uses-bolt', 'bare'),
  outcome: { has: ['nut@2.0.0', 'gear@2.0.0'], lacks: ['nut@1.1.0', 'bolt@1.1.0'] },
};

/** Folders that a pattern may or may not make a workspace. Each depends on its own version of `mark`. */
export const CANDIDATES = [
  'deep/.hidden/one',
  'deep/bower_components/two',
  'deep/group/test/three',
  'deep/group/four',
  'packages/.dotted',
  'packages/a',
  'packages/b',
  'packages/c',
  'packages/c/nested/five',
  'tools/cli',
];

export function candidates() {
  return Object.fromEntries(
    CANDIDATES.map((path, index) => [
      path,
      local(
        path.match(/\w+$/)[0],
        { mark: `${index + 1}.0.0` },
        path === 'packages/c' && { private: true, workspaces: ['nested/*'] },
      ),
    ]),
  );
}

export const ODD_PATTERNS = ['./packages/*/', 'deep/**', 'tools/cli/'];

/** `a` is excluded before it is matched, and `b` is excluded and then named again. */
export const NEGATED_PATTERNS = [
  '!packages/a',
  '{packages,tools}/*',
  '!packages/b',
  'packages/b',
  'deep/group/**',
  '!**/test/**',
];
