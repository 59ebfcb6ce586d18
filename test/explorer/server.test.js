import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { environment, failure, folder, installed, json, tree, writeFiles } from '../support/index.js';
import { REPOSITORY } from '../support/installing.js';
import { runProcess } from '../support/tools.js';
import { go, heading, serve, useBrowser, visit } from './driver.js';

const open = useBrowser();
const project = () => folder(tree({ name: 'app', dependencies: { a: '^1.0.0' } }, { 'a@1.0.0': {} }));

async function started(cwd, ...flags) {
  const server = await serve(cwd, ...flags);
  onTestFinished(server.stop);
  return server.url;
}

async function statusOf(url, options) {
  const [response] = await once(request(url, options).end(), 'response');
  response.resume();
  return response.statusCode;
}

test('it answers only its own host and routes', async () => {
  const url = await started(project(), '--port', '0');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await statusOf(url)).toBe(200);
  for (const host of ['example.test', 'localhost.example.test', 'example.localhost', '127.0.0.1.example.test:80'])
    expect(await statusOf(url, { headers: { host } }), host).toBe(403);
  expect(await statusOf(url, { path: '/registry', method: 'POST' })).toBe(403);
  for (const path of ['/package.json', '/../package.json', '/registry'])
    expect(await statusOf(url, { path })).toBe(404);
});

test('a busy default port gives way to the next; one that was asked for is an error', async () => {
  const cwd = project();
  const first = Number(new URL(await started(cwd)).port);
  expect(Number(new URL(await started(cwd)).port)).toBeGreaterThan(first);
  expect(await failure(cwd, ['serve', '--port', String(first)])).toContain('it is busy');
});

test('the page refreshes after an install, and a button fetches registry data', async () => {
  const registry = await startFakeRegistry({
    packages: (name) => packument(name, { '1.0.0': {}, '7.0.0': {} }),
    advisories: {},
  });
  onTestFinished(registry.close);
  const cwd = project();
  const page = await open(`${await started(cwd, '--port', '0', '--registry', registry.url)}#packages`);
  writeFiles(cwd, tree({ name: 'app', dependencies: { a: '^1.0.0', newcomer: '1' } }, { 'newcomer@1.0.0': {} }));
  await page.locator('tbody', { hasText: 'newcomer' }).waitFor();

  await go(page, 'Outdated');
  expect(registry.requests).toEqual([]);
  await page.getByRole('button', { name: 'Fetch registry data' }).click();
  await page.locator('tbody', { hasText: '7.0.0' }).waitFor();
});

test("a dependency's page plans its upgrade and its removal, as the command does", async () => {
  const registry = await startFakeRegistry({
    packages: [
      packument('a', { '1.0.0': {}, '2.0.0': {} }),
      packument('plugin', { '1.0.0': { peerDependencies: { a: '^1' } }, '3.0.0': { peerDependencies: { a: '^2' } } }),
    ],
    advisories: {},
  });
  onTestFinished(registry.close);
  const installs = { 'a@1.0.0': {}, 'plugin@1.0.0': { $: { peerDependencies: { a: '^1' } } } };
  const cwd = folder(tree({ name: 'app', dependencies: { a: '^1.0.0', plugin: '^1.0.0' } }, installs));
  const page = await open(`${await started(cwd, '--port', '0', '--registry', registry.url)}#package:a`);
  expect(registry.requests).toEqual([]);
  await page.getByRole('button', { name: 'Plan the upgrade' }).click();
  await page.locator('.plan td', { hasText: 'upgrade it to 3.0.0' }).waitFor();
  const { edits, commands } = await json(cwd, ['plan', 'a@latest', '--registry', registry.url]);
  expect(await page.locator('.plan code').allTextContents()).toEqual([
    ...edits.map(({ keys, value }) => `"dependencies": { "${keys[1]}": "${value}" }`),
    ...commands,
  ]);
  await visit(page, '#package:plugin');
  await page.getByRole('button', { name: 'Plan the removal' }).click();
  await page.getByText('Plan: remove plugin. Nothing blocks it.').waitFor();
});

test('the same views build through .discoveryrc.js and @discoveryjs/cli', async () => {
  const output = folder();
  const build = join(REPOSITORY, 'node_modules', '@discoveryjs', 'cli', 'bin', 'build');
  const env = environment({ DEPQUERY_PROJECT: installed('pnpm') });
  const { code, stderr } = await runProcess([process.execPath, build], ['--output', output, '--single-file'], {
    cwd: REPOSITORY,
    env,
  });
  expect(code, stderr).toBe(0);
  const page = await open(pathToFileURL(join(output, 'index.html')).href);
  await heading(page, 'shop');
  await go(page, 'Duplicates');
  await page.locator('tbody', { hasText: 'plugin' }).waitFor();
});
