import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { VIEWS } from '../../prepare/pages/catalog.js';
import { formatBytes } from '../../src/base/format.js';
import { folder, installed, open as openProject, run, tree } from '../support/index.js';
import { REPOSITORY } from '../support/installing.js';
import { ask, go, heading, texts, useBrowser, visit } from './driver.js';

const open = useBrowser();
const cwd = installed('npm');
const RULES = [
  { rule: 'licenses', allow: ['MIT'], message: 'Ask first.' },
  { rule: 'banned', packages: ['dev-leaf'], severity: 'warning' },
  { rule: 'install-scripts', prod: true },
  { rule: 'single-copy', packages: ['leaf', 'host'] },
];
const NOTHING_ELSE = Object.fromEntries(
  ['latest', 'distTags', 'published', 'deprecated', 'advisories', 'advisoriesError', 'skipped', 'error'].map(
    (field) => [field, null],
  ),
);
let url;
let config;
let project;

async function reportOf(opened, options) {
  const file = join(folder(), 'report.html');
  writeFileSync(file, await opened.report(options));
  return pathToFileURL(file).href;
}

beforeAll(async () => {
  const manual = readFileSync(join(REPOSITORY, 'docs', 'views.md'), 'utf8');
  const worked = [...manual.matchAll(/```json\n(.*?)```/gs)].map(([, json]) => JSON.parse(json).pages);
  const settings = { pages: Object.assign({}, ...worked), rules: RULES };
  config = join(folder({ 'settings.json': settings }), 'settings.json');
  project = await openProject({ cwd, config });
  url = await reportOf(project);
});

/** A query, a view, and the texts that a selector must then find. */
const LEAF = 'findOne("leaf@2.0.0")';
const CASES = {
  table: [
    `${LEAF}.dependents`,
    '{ view: "table", cols: ["name", { data: "from" }] }',
    'td .package-link',
    ['dev-tool 1.0.0'],
  ],
  'package-table': ['find("cycle-*")', 'package-table', 'td:nth-child(2)', ['MIT', 'GPL-3.0-only']],
  bars: ['[{ name: "x", n: 1200 }, { name: "y", n: null }]', 'bars', 'td.number', ['1,200', 'unknown']],
  treemap: ['{ x: 3000, y: 1000 }', 'treemap{ unit: "bytes" }', '.tile a', ['x3.0 kB', 'y1.0 kB']],
  'dependency-graph': ['find("cycle-*")', 'dependency-graph', '.box b', ['cycle-a', 'cycle-b']],
  'why-graph': ['find("dev-leaf")', 'why-graph', '.box b', ['shop', 'dev-tool', 'dev-leaf']],
  struct: [`${LEAF}.dependents[0]`, 'struct{ expanded: 1 }', 'a.value-annotation', ['edge', 'package', 'package']],
  stat: ['workspaces', 'stat{ label: "Ours" }', '.stat > *', ['Ours', '3']],
  fix: [
    '[{ summary: "S", edits: [], commands: ["npm dedupe"], risk: "within-ranges", safe: true }]',
    'fix',
    'code',
    ['npm dedupe'],
  ],
  'package-link': ['findOne("dev-leaf")', 'package-link', '.package-link, .badge', ['dev-leaf 1.0.0', 'dev']],
  chain: ['findOne("dev-leaf")', 'chain', '.chain', ['lib › dev-leaf']],
  'auto-link': ['findOne("hidden")', 'auto-link', 'a[href="#package:node_modules%2Fhidden"]', ['hidden@1.0.0']],
  link: ['1', 'link{ text: "go", href: "https://example.test/" }', 'a[rel~=noopener]', ['go']],
  text: ['root', 'text:name', '.card', ['shop']],
  'text-numeric': ['12345', 'text-numeric', '.card', ['12,345']],
  muted: ['"m"', 'muted', '.muted', ['m']],
  code: ['"c"', 'code', 'code', ['c']],
  badge: ['root', '{ view: "badge", text: "=name", tone: "good" }', '.badge.good', ['shop']],
  bar: ['1', '["bar{ value: 1, of: 4 }", "text"]', '.card:has([style="width:25%"])', ['1']],
  card: ['1', 'card{ title: "T", query: workspaces.name }', 'h2, td', ['T', 'app', 'lib', 'lib2']],
  grid: ['1', '{ view: "grid", content: ["stat", "stat:2"] }', '.columns strong', ['1', '2']],
  callout: ['"c"', 'callout{ tone: "warn" }', '.callout.warn', ['c']],
  block: ['"b"', '{ view: "block", content: "text" }', '.view-block', ['b']],
  context: ['root', '{ view: "context", data: "name", content: ["code", "code"] }', 'code', ['shop', 'shop']],
  h2: ['"h"', 'h2', 'h2', ['h']],
  h3: ['"h"', 'h3', 'h3', ['h']],
  ...Object.fromEntries(
    ['list', 'ul', 'ol', 'comma-list'].map((name) => [
      name,
      ['[1, 2]', `${name}{ item: "text:$ * 2" }`, 'li', ['2', '4']],
    ]),
  ),
  switch: [
    '2',
    '{ view: "switch", content: [{ when: "$ = 1", content: "muted" }, { content: "code" }] }',
    'code, .muted',
    ['2'],
  ],
};

test('each view draws the result of a query', async () => {
  expect(Object.keys(CASES).sort()).toEqual(Object.keys(VIEWS).sort());
  const page = await open(url);
  for (const [name, [q, view, selector, expected]] of Object.entries(CASES)) {
    await ask(page, { q, view });
    await expect
      .poll(() => texts(page.locator('.custom').locator(selector)), { message: name })
      .toEqual(expect.arrayContaining(expected));
  }
});

test('a result is offered the shapes that fit it, and the one that is picked can be saved as a page', async () => {
  const page = await open(url);
  const shapes = async (q) => {
    await ask(page, { q });
    return texts(page.locator('.tabs button'));
  };
  expect(await shapes('packages.size()')).toEqual(['Text', 'JSON']);
  expect(await shapes('meta.scope')).toEqual(['Tree', 'JSON']);
  expect(await shapes('root.deps')).toEqual(['Table', 'Tree', 'Graph', 'JSON']);
  expect(await shapes('packages[1:]')).toEqual(['Table', 'Tree', 'Bars', 'Treemap', 'Graph', 'JSON']);
  expect(await shapes('packages.group(=>kind)')).toEqual(['Table', 'Tree', 'Bars', 'Treemap', 'JSON']);

  await page.getByRole('button', { name: 'Bars' }).click();
  expect(page.url()).toContain('&as=bars');
  const counts = (await project.query('packages.group(=>kind).({ n: value.size() })')).map(({ n }) => String(n));
  expect(await texts(page.locator('.result td.number'))).toEqual(counts);
  await page.getByText('Save as page').click();
  await page.getByLabel('Title').fill('By kind');
  const settings = join(folder({ 'saved.json': await page.locator('.snippet pre').textContent() }), 'saved.json');
  const saved = await open(`${await reportOf(await openProject({ cwd, config: settings }))}#page:by-kind`);
  await saved.locator('.menu a[aria-current]', { hasText: 'By kind' }).waitFor();
  expect(await texts(saved.locator('td.number'))).toEqual(counts);
});

test('a table downloads as what the terminal prints, and sorts at a click', async () => {
  const q = 'packages[1:].({ name, depth, by: dependents.from, formula: "=1+1" })';
  const page = await open(url);
  await ask(page, { q });
  for (const format of ['CSV', 'JSON']) {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByLabel(`Download as ${format}`).click(),
    ]);
    const { stdout } = await run(cwd, ['query', q, '--format', format.toLowerCase()]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(stdout);
  }
  await page.getByRole('button', { name: 'depth' }).click();
  const depths = (await project.query(q)).map(({ depth }) => String(depth));
  expect(await texts(page.locator('.result td:nth-child(2)'))).toEqual(depths.sort().reverse());
});

test("the manual's three pages are in the sidebar, and show what their queries give", async () => {
  const page = await open(url);
  await go(page, 'Heaviest in production');
  const sizes = await project.query("packages.[kind = 'installed' and not dev].sort(size.self desc)[0:15]");
  await heading(page, 'Heaviest');
  expect(await texts(page.locator('td.number'))).toEqual(sizes.map(({ size }) => formatBytes(size.self)));
  await go(page, 'Install scripts');
  await heading(page, 'Install scripts');
  expect(await texts(page.locator('td'))).toEqual([
    'dev-tool 1.0.0 dev',
    'postinstall',
    'development',
    'shop › dev-tool',
  ]);
  await go(page, 'Health');
  await page.locator('.tile', { hasText: 'MIT' }).waitFor();
  expect(await texts(page.locator('.stat strong'))).toEqual([String(await project.query('duplicates.size()')), '0']);
  // What was not collected is said in its own card, and is never an empty list.
  expect(await page.locator('.card', { hasText: 'Advisories' }).textContent()).toContain('depquery report --online');
});

test('the scope switch gives the numbers of --prod and --workspace, and stays on through links', async () => {
  const page = await open(url);
  const all = await project.query('workspaces.path');
  for (const scope of [
    { prod: true },
    { prod: true, workspace: 'packages/app' },
    { workspace: 'packages/lib' },
    { workspace: '.' },
    {},
  ]) {
    const narrowed = await openProject({ cwd, config, ...scope });
    const { counts, size, duplicates } = await narrowed.query('overview()');
    await page.getByLabel('Production only').setChecked(scope.prod ?? false);
    await page.getByLabel('Workspace', { exact: true }).selectOption(scope.workspace ?? '');
    await go(page, 'Overview');
    await expect
      .poll(async () => (await texts(page.locator('.stat strong'))).slice(0, 3))
      .toEqual([String(counts.packages), formatBytes(size.total), String(duplicates.names)]);

    await go(page, 'Checks');
    await heading(page, 'Checks');
    const verdicts = (await narrowed.check()).map(({ name, status, severity, findings }) => {
      const verdict = status === 'failed' && severity === 'warning' ? 'warned' : status;
      return `${verdict} ${name}${findings.length > 0 ? ` (${findings.length})` : ''}`;
    });
    const titles = (await texts(page.locator('.card h2'))).map((title) => title.replace(' production only', ''));
    expect(titles.sort()).toEqual(verdicts.sort());
  }

  await go(page, 'Workspaces');
  await heading(page, 'Workspaces');
  for (const workspace of all) {
    const { counts, size } = await (await openProject({ cwd, workspace })).query('overview()');
    const row = page.locator(`tr:has(> td:first-child [title="${workspace}"])`).first();
    expect(await texts(row.locator('td.number'))).toEqual([String(counts.packages), formatBytes(size.total)]);
  }
  expect(await page.locator('.card', { hasText: 'Ranges that differ' }).textContent()).toMatch(
    /host \^\d.0.0 differs from/,
  );
  await visit(page, '#packages&w=ap');
  await page.getByText('No workspace "ap". Did you mean "app"?').waitFor();
});

test('the scope switch compares again, as diff does', async () => {
  const side = (version, more) =>
    folder(
      tree(
        { name: 'app', workspaces: ['w/*'], dependencies: { a: '*' }, devDependencies: { tool: '*' } },
        { [`a@${version}`]: {}, [`tool@${version}`]: {}, ...(more && { 'b@1.0.0': {} }) },
        more,
      ),
    );
  const [before, after] = [side('1.0.0'), side('2.0.0', { 'w/new': { name: 'new', dependencies: { b: '*' } } })];
  const page = await open(await reportOf(await openProject({ cwd: after }), { base: before }));
  const seen = [];
  for (const [address, scope] of [
    ['', {}],
    ['&prod=1', { prod: true }],
    ['&w=w/new', { workspace: 'w/new' }],
  ]) {
    await visit(page, `#changes${address}`);
    const { added, removed, upgraded, downgraded } = await (await openProject({ cwd: after, ...scope })).diff(before);
    seen.push((await texts(page.locator('.stat strong'))).join());
    expect(seen.at(-1)).toBe([added, removed, upgraded, downgraded].map(({ length }) => length).join());
  }
  expect(seen).toEqual(['1,0,2,0', '1,0,1,0', '1,0,0,0']);
});

test("a package's page says where it came from, and the Changes page when that changed", async () => {
  const [oldHash, newHash] = ['A', 'B'].map((letter) => `sha512-${letter.repeat(86)}==`);
  const locked = (resolved, integrity) => {
    const root = { name: 'app', dependencies: { a: '1' } };
    const packages = { '': root, 'node_modules/a': { version: '1.0.0', resolved, integrity, hasInstallScript: true } };
    const files = {
      '.npmrc': 'registry=https://ours.test/\nignore-scripts=true\n',
      'package-lock.json': JSON.stringify({ lockfileVersion: 3, packages }),
    };
    return folder(tree(root, { 'a@1.0.0': { $: { scripts: { postinstall: 'x' } } } }, files));
  };
  const [ours, theirs] = ['ours', 'theirs'].map((host) => `https://${host}.test/a/-/a-1.0.0.tgz`);
  const model = await (await openProject({ cwd: locked(theirs, newHash) })).model();
  Object.assign(model.packages[1], {
    patched: true,
    registry: { trust: 'none', earlierTrust: { trust: 'provenance', version: '0.9.0' }, ...NOTHING_ELSE },
  });
  const page = await open(`${await reportOf(await openProject({ model }), { base: locked(ours, oldHash) })}#package:a`);
  const fact = async (label) => (await texts(page.locator(`dt:text-is("${label}") + dd`)))[0];
  expect(await fact('Origin')).toContain(theirs);
  expect(await fact('Hash')).toBe(newHash);
  expect(await fact('Patched')).toBe('patched');
  expect(await fact('Install scripts')).toBe('postinstall Your settings do not let them run.');
  expect(await fact('Trust')).toBe('no proof of where it was built dropped 0.9.0 had provenance');
  await page.getByText('depquery plan --remove a').waitFor();

  await visit(page, '#changes');
  const [what, before, after] = await texts(page.locator('.card', { hasText: 'The same version, with' }).locator('td'));
  expect(what).toMatch(/another hash another address$/);
  expect([before, after]).toEqual([
    expect.stringContaining(ours + oldHash),
    expect.stringMatching(`${theirs}.*${newHash}`),
  ]);
});

test('the pages of imports name the package, the place and the remedy', async () => {
  const files = tree(
    { name: 'app', dependencies: { idle: '1', a: '1' } },
    { 'idle@1.0.0': {}, 'a@1.0.0': { b: '1' }, 'b@1.0.0': {} },
    { 'index.js': "require('a');\nrequire('b');\n" },
  );
  const page = await open(`${await reportOf(await openProject({ cwd: folder(files), imports: true }))}#unused`);
  expect(await texts(page.locator('td'))).toEqual(['idle', 'app', expect.stringMatching(/^\d+ B$/)]);
  await visit(page, '#undeclared');
  expect(await texts(page.locator('td a, td .path, td code'))).toEqual([
    'app',
    'index.js:2',
    'b',
    expect.stringContaining('"b": "^1.0.0"'),
  ]);
});

test('the graph opens the way to a package, and shows aliases, sizes, problems and whole names', async () => {
  const long = '@a-scope-with-a-long-name/and-a-plugin-whose-name-is-longer-still';
  const files = tree(
    { name: 'app', dependencies: { [long]: '1', other: 'npm:real@1', gone: '1' } },
    {
      [`${long}@1.0.0`]: { middle: '1' },
      'middle@1.0.0': { deep: '2', aside: '1' },
      'deep@1.0.0': {},
      'aside@1.0.0': {},
      'other@1.0.0': { $: { name: 'real' } },
    },
  );
  const small = await openProject({ cwd: folder(files) });
  const page = await open(`${await reportOf(small)}#graph`, { permissions: ['clipboard-read', 'clipboard-write'] });
  await page.getByLabel('Show the way to a package').fill('deep');
  await page.keyboard.press('Enter');
  await page.locator('.box.current', { hasText: 'deep' }).waitFor();
  expect((await texts(page.locator('.box b'))).sort()).toEqual([long, 'app', 'deep', 'middle', 'other']);
  const bytes = formatBytes(await small.query('packages.[name = "real"][0].size.self'));
  expect(await texts(page.locator('.box a', { hasText: 'other' }))).toEqual([`other real@1.0.0 · ${bytes}`]);
  expect((await texts(page.locator('.box:has(.mark) b'))).sort()).toEqual(['app', 'deep', 'middle']);

  const cut = () =>
    page
      .locator('.box a, .box a > *')
      .evaluateAll((all) => all.filter((item) => item.scrollWidth > item.clientWidth).length);
  expect(await cut()).toBe(0);
  await visit(page, '#package:deep');
  await page.locator('.box.tall', { hasText: long }).waitFor();
  expect(await cut()).toBe(0);

  await go(page, 'Problems');
  await page.getByLabel('Copy npm install').first().click();
  await page.getByText('Copied').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('npm install');
});

test('the keyboard reaches the page, leaves the editor and opens a tree', async () => {
  const page = await open(`${url}#query`);
  const focused = () => page.locator('.discovery-root :focus');
  const tabTo = async (selector) => {
    for (let presses = 0; presses < 12; presses++) {
      await page.keyboard.press('Tab');
      if (await focused().evaluate((element, wanted) => element.matches(wanted), selector)) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  };
  await tabTo('.skip');
  await page.keyboard.press('Enter');
  await tabTo('[aria-label=Query]');
  await page.keyboard.insertText('{ edge: root.deps[0] }');
  await page.keyboard.press('Escape');
  await tabTo('[aria-label=View]');
  await page.keyboard.insertText('struct{ expanded: 1 }');
  await tabTo('button.primary');
  await page.keyboard.press('Enter');
  await tabTo('.struct-expand-value');
  await page.keyboard.press('Enter');
  await tabTo('a[href^="#package"]');
  await page.keyboard.press('Enter');
  await heading(page, 'shop');
  await expect.poll(() => focused().evaluate(({ tagName }) => tagName)).toBe('H1');

  await go(page, 'Graph');
  await page.getByLabel('Open or close bundler').press('Enter');
  expect(await focused().getAttribute('aria-expanded')).toBe('true');
  await tabTo('a[title$="/inner"]');
});
