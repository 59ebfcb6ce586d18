import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { folder, installed, json, run } from '../support/index.js';
import { ask, go, heading, serve, useBrowser, visit } from './driver.js';

const open = useBrowser();
const cwd = installed('npm');
const urls = {};
let server;
let scratch;

async function report(name, ...flags) {
  const { code, stderr } = await run(cwd, ['report', '-o', join(scratch, name), ...flags]);
  expect(code, stderr).toBe(0);
  return pathToFileURL(join(scratch, name)).href;
}

beforeAll(async () => {
  scratch = folder({
    'settings.json': {
      favorites: ['hidden'],
      queries: { names: 'workspaces.name' },
      rules: [{ rule: 'banned', packages: ['leaf'] }],
      pages: { ours: { title: 'Our page', query: 'workspaces' } },
    },
    empty: { name: 'shop' },
  });
  const advisories = { forced: [{ id: 1, severity: 'high', title: 'A hole in forced' }] };
  const registry = await startFakeRegistry({
    packages: (name) => packument(name, { '1.0.0': {}, '2.0.0': {}, '3.0.0': {} }),
    advisories,
  });
  const model = join(scratch, 'model.json');
  await run(cwd, ['collect', '-o', model, '--readmes', '--imports', '--online', '--registry', registry.url]);
  registry.close();
  const flags = ['--model', model, '--config', join(scratch, 'settings.json'), '--base', join(scratch, 'empty')];
  urls.file = await report('full.html', ...flags);
  server = await serve(cwd, ...flags, '--port', '0');
  urls.server = server.url;
});
afterAll(() => server?.stop());

const CONTENT = {
  Overview: 'Worst duplicates',
  Changes: 'since empty',
  Packages: '@scope/user',
  Workspaces: 'Which uses which',
  Sizes: 'Direct dependencies',
  Graph: 'cycle-a',
  Duplicates: 'Two copies can break a program',
  Problems: 'No problems',
  Engines: '16.10.0',
  Licenses: 'GPL-3.0-only',
  Undeclared: 'No undeclared imports',
  Unused: 'Unused dependencies',
  Outdated: 'change your range',
  Advisories: 'A hole in forced',
  Checks: 'it is banned',
  Query: 'Saved by your team',
};

describe.each(['file', 'server'])('from the %s', (origin) => {
  test('every page has its content and an address of its own, and each "open as query" answers', async () => {
    const page = await open(urls[origin]);
    const addresses = new Set();
    for (const [title, content] of Object.entries(CONTENT)) {
      await go(page, title);
      await page.locator('.page', { hasText: content }).waitFor();
      addresses.add(page.url());
      const links = page.locator('a.as-query', { hasText: 'Open as query' });
      for (let at = 0; origin === 'file' && at < (await links.count()); at++) {
        await links.nth(at).click();
        await page.locator('.result').waitFor();
        await page.goBack();
        await page.locator('.menu a[aria-current]', { hasText: title }).waitFor();
        await page.locator('.page', { hasText: content }).waitFor();
      }
    }
    expect(addresses.size).toBe(Object.keys(CONTENT).length);
  });

  test('a query typed in gives the terminal its answer, with packages as links', async () => {
    const text = 'packages.[name = "leaf"].dependents.({ by: from.name, range, to })';
    const page = await open(`${urls[origin]}#query`);
    await page.locator('.CodeMirror').first().click();
    await page.keyboard.insertText(text);
    await page.locator('.result a', { hasText: 'hidden' }).waitFor();
    await page.getByRole('button', { name: 'JSON', exact: true }).click();
    expect(JSON.parse(await page.locator('.result pre').textContent())).toEqual(await json(cwd, ['query', text]));
    await ask(page, { q: 'packages.[kind = "prod"]' });
    await page.locator('.callout', { hasText: 'Try: packages.[not dev]' }).waitFor();
  });

  test('search by keyboard leads to a package with its README and chains, and back', async () => {
    const page = await open(urls[origin]);
    await page.keyboard.press('/');
    await page.keyboard.type('leaf@1.0.0');
    await page.keyboard.press('Enter');
    await page.locator('.readme strong', { hasText: '1.0.0' }).waitFor();
    await page.locator('.box a', { hasText: 'lib2' }).click();
    await heading(page, 'lib2');
    await page.goBack();
    await heading(page, 'leaf');
    await page.reload();
    expect(await page.locator('.box.current').textContent()).toMatch(/^leaf 1.0.0 · /);
  });
});

test('axe-core finds nothing serious on any page, in light or dark', async () => {
  const page = await open(`${urls.file}#query`);
  await page.evaluate(axe.source);
  const found = [];
  async function examine() {
    for (const theme of ['light', 'dark']) {
      // Only the colors differ in the dark.
      const options = {
        resultTypes: ['violations'],
        ...(theme === 'dark' && { runOnly: ['color-contrast', 'link-in-text-block'] }),
      };
      const { violations } = await page.evaluate((given) => globalThis.axe.run(given), options);
      for (const { id, impact, nodes } of violations)
        if (impact === 'serious' || impact === 'critical')
          found.push([new URL(page.url()).hash, theme, id, nodes[0].html]);
      await page.getByLabel('Switch between light and dark').dispatchEvent('click');
    }
  }
  const menu = await page.locator('.menu a[data-page]').evaluateAll((links) => links.map(({ hash }) => hash || '#'));
  expect(menu).toHaveLength(Object.keys(CONTENT).length + 1);
  for (const address of [...menu, '#package:leaf', '#duplicates:leaf', '#edge:. prod hidden']) {
    await visit(page, address);
    await examine();
  }
  await ask(page, {
    q: '$all: root.deps; $all[0:2] // two',
    view: '["struct{ expanded: 2 }", { view: "dependency-graph" }]',
  });
  await page.getByText('Save as page').click();
  await examine();
  expect(found).toEqual([]);
});

test('filters and sorting are in the address', async () => {
  const page = await open(`${urls.file}#packages`);
  await page.getByLabel('Any use').selectOption('dev');
  await page.getByLabel('Filter by name').pressSequentially('dev-');
  await page.getByRole('button', { name: /^Package/ }).click();
  await page.reload();
  await heading(page, 'Packages');
  expect(await page.locator('tbody .package-link').allTextContents()).toEqual(['dev-tool 1.0.0', 'dev-leaf 1.0.0']);
});

test('favorites come from the settings and from a star that is remembered', async () => {
  const page = await open(`${urls.server}#package:node_modules%2Fbundler`);
  await page.getByLabel('Favorite').click();
  await page.reload();
  await heading(page, 'bundler');
  expect(await page.locator('.favorites a').allTextContents()).toEqual(['bundler 1.0.0', 'hidden 1.0.0']);
});

test('the treemap zooms, and the graph opens a step at a time', async () => {
  const page = await open(`${urls.file}#sizes`);
  await page.locator('.tile > a[title^="bundler:"]').click({ position: { x: 10, y: 10 } });
  await page.locator('.card h2', { hasText: 'Everything › bundler@1.0.0' }).waitFor();

  await go(page, 'Graph');
  await page.getByLabel('Open or close bundler').click();
  await page.locator('.box', { hasText: 'inner' }).waitFor();
  await page.goBack();
  await page.locator('.box', { hasText: 'inner' }).waitFor({ state: 'detached' });
  expect(await page.locator('.box', { hasText: 'bundler' }).count()).toBe(1);
});

test('completion knows our fields, analyses and methods', async () => {
  const page = await open(`${urls.file}#query`);
  await page.locator('.CodeMirror').first().click();
  for (const [typed, expected] of [
    ['dupl', 'duplicates'],
    ['packages.depe', 'dependents'],
    ['packages.allDep', 'allDependencies'],
  ]) {
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.type(typed);
    await page.locator('.discovery-view-editor-hint', { hasText: expected }).first().waitFor();
  }
  expect(await page.locator('.discovery-view-editor-hint').count()).toBeGreaterThan(0);
});

test('from a lockfile, without READMEs, in a narrow dark window, every page opens and says what it lacks', async () => {
  const url = await report('bare.html', '-C', installed('yarn1'), '--lockfile', '--no-readmes');
  const page = await open(url, { viewport: { width: 400, height: 700 }, colorScheme: 'dark' });
  const LACKS = {
    Sizes: 'lockfile',
    Engines: 'lockfile',
    Licenses: 'lockfile',
    Undeclared: 'report --imports',
    Unused: 'report --imports',
    Outdated: 'report --online',
    Advisories: 'report --online',
  };
  for (const title of Object.keys(CONTENT)
    .filter((item) => item !== 'Changes')
    .reverse()) {
    await page.getByLabel('Menu').click();
    await page.locator('.menu a', { hasText: title }).click();
    await heading(page, title === 'Overview' ? 'shop' : title);
    expect(await page.locator('.page').textContent()).toContain(LACKS[title] ?? '');
    expect(
      await page.locator('.discovery-content').evaluate((element) => element.scrollWidth - element.clientWidth),
      title,
    ).toBe(0);
  }
  await page.goto(`${url}#package:hidden`);
  await page.getByText('READMEs are not in this report').waitFor();
});
