// What nearly every test needs.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject } from 'vitest';
import { writeFiles } from './files.js';
import { REPOSITORY } from './installing.js';
import { install } from './layouts.js';
import { isolatedEnv, runProcess } from './tools.js';

export { collect, IncompleteError, open, prepare, query } from '../../dist/index.js';
export { link, writeFiles } from './files.js';

export const COMMAND = [process.execPath, join(REPOSITORY, 'dist', 'depquery.cjs')];

export function folder(files = {}) {
  return writeFiles(mkdtempSync(join(inject('scratch'), 'case-')), files);
}

/** The test monorepo, installed in one of the layouts. Tests only read it. */
export function installed(layout) {
  return join(inject('scratch'), layout, 'shop');
}

/** Each home has its own caches. The default registry is a closed port, so no test can reach a real one. */
export function environment(more = {}) {
  const home = folder({ '.npmrc': 'registry=http://127.0.0.1:9/\n' });
  return isolatedEnv(home, more);
}

export function installInto(layout, cwd, files, options = {}) {
  return install(layout, cwd, files, { registry: inject('verdaccio').url, env: environment(), ...options });
}

/** Runs the built command. No run may end in a stack trace. */
export async function run(cwd, args, { env = environment(), input } = {}) {
  const result = await runProcess(COMMAND, args, { cwd, env, input });
  expect(result.stderr).not.toMatch(/^\s+at .*:\d+|bug in depquery/m);
  return result;
}

/** The JSON of a run that must succeed. */
export async function json(cwd, args, options) {
  const { code, stdout, stderr } = await run(cwd, [...args, '--json'], options);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

export async function text(cwd, args, options) {
  const { code, stdout, stderr } = await run(cwd, [...args, '--format', 'table'], options);
  expect(code, stderr).toBe(0);
  return stdout;
}

/** The message of a run that must fail to answer. */
export async function failure(cwd, args, options) {
  const { code, stdout, stderr } = await run(cwd, args, options);
  expect(code, stdout).toBe(2);
  return stderr;
}

/**
 * Files for a tree written compactly: `{ 'a@1.0.0': { b: '^1' }, 'a/b@1.0.0': {} }` puts b inside a. Keys of the
 * value are dependencies; `$` holds any other manifest fields.
 */
export function tree(root, packages = {}, more = {}) {
  const files = { '.': root };
  for (const [key, { $, ...dependencies }] of Object.entries(packages)) {
    const at = key.lastIndexOf('@');
    const names = key.slice(0, at).match(/(?:@[^/]+\/)?[^/]+/g);
    files[`node_modules/${names.join('/node_modules/')}`] = {
      name: names.at(-1),
      version: key.slice(at + 1),
      dependencies,
      ...$,
    };
  }
  return { ...files, ...more };
}

export function edgeOf(model, path, name) {
  return model.packages.find((pkg) => pkg.path === path).deps.find((edge) => edge.name === name);
}
