import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { folder, run, tree } from '../support/index.js';
import { ask, go, heading, useBrowser, visit } from './driver.js';

const open = useBrowser();
const MARKUP = '</title></script><script>alert(1)</script><img src=x onerror=alert(2)>{{ 6 * 7 }}';
const README = `# Title
${MARKUP}

![badge](https://example.test/badge.svg) [run](javascript:alert(3)) [query](#query&q=packages) [site](https://example.test/) [up](#title)
<iframe src="https://example.test/"></iframe><style>* { background: url(https://example.test/a) }</style>
<video poster="https://example.test/p"></video><picture><source srcset="https://example.test/s"><img src="//example.test/i"></picture>
<svg><image href="https://example.test/v"/></svg><form action="https://example.test/"><input></form><p style="position:fixed" class="card">styled</p>
`;

let url;
beforeAll(async () => {
  const $ = {
    description: MARKUP,
    license: MARKUP,
    homepage: 'javascript:alert(4)',
    repository: 'data:text/html,x',
    engines: { node: MARKUP },
    odd: [{ '"] + callAction("x") + ["': 'a key', '=6*7': '//example.test/share' }],
  };
  const cwd = folder(
    tree(
      { name: MARKUP, dependencies: { a: '1', [MARKUP]: MARKUP } },
      { 'a@1.0.0': { $ } },
      { 'node_modules/a/README.md': README },
    ),
  );
  await run(cwd, ['report', '-o', 'report.html']);
  url = pathToFileURL(join(cwd, 'report.html')).href;
});

test('a README and a manifest stay text, and load nothing', async () => {
  const page = await open(`${url}#package:node_modules%2Fa`);
  await page.locator('.readme h1').waitFor();
  expect(await page.locator('.page-head p').textContent()).toBe(MARKUP);
  expect(await page.locator('.readme').textContent()).toContain('{{ 6 * 7 }}');
  expect(
    await page.locator('.readme :is(script, img, iframe, style, video, svg, form, input, [style], .card)').count(),
  ).toBe(0);
  const hrefs = (selector) =>
    page.locator(selector).evaluateAll((links) => links.map((link) => link.getAttribute('href')));
  expect(await hrefs('.readme a')).toEqual([
    'https://example.test/badge.svg',
    'https://example.test/',
    'https://example.test/i',
  ]);
  expect((await hrefs('a[href]')).filter((href) => !/^(#|https:)/.test(href))).toEqual([]);
  for (const title of ['Overview', 'Packages', 'Sizes', 'Graph', 'Problems', 'Engines', 'Licenses'])
    await go(page, title);
});

test('nothing in a link runs: no view, and no query until it is asked for', async () => {
  const view = Buffer.from('alert(5)').toString('base64');
  const page = await open(`${url}#discovery&v=${view}&graph=!!&q=6*7`);
  await page.getByText('This query came with the link').waitFor();
  expect(await page.locator('.result').count()).toBe(0);
  await page.getByRole('button', { name: 'Run' }).click();
  expect(await page.locator('.result').textContent()).toBe('42');

  await page.goto(`${url}#packages&search=${encodeURIComponent('" or true or "')}&sort=constructor&depth=1]`);
  await heading(page, 'Packages');
  await page.getByText('Nothing matches these filters').waitFor();
  for (const hash of ['#views-showcase', '#%E0%A4%A'])
    await (await open(url + hash)).getByText('There is no such page').waitFor();
});

const UNSAFE_VIEWS = [
  ['html:"<img src=x onerror=alert(1)>"', 'can turn text into markup'],
  ['{ view: "markdown", source: "<b>x</b>" }', 'can turn text into markup'],
  ['{ view: "render", config: "{ view: \'html\' }" }', 'can turn text into markup'],
  ['image{ src: "https://example.test/a" }', 'loads a file'],
  ['{ view: "table", cols: [{ content: ["text", "html"] }] }', '"view.cols[0].content[1]" cannot be the view "html"'],
  ['{ view: "switch", content: [{ content: "html" }] }', 'cannot be the view "html"'],
  ['{ view: "block", content: "={ view: \'html\' }" }', 'cannot be computed'],
  ['list{ item: packageJson.description }', 'cannot be computed'],
  ['{ view: "=\'html\'" }', 'names no view'],
  ['{ view: "text", tooltip: "html" }', 'has no option "tooltip"'],
  ['{ view: "block", className: "card" }', 'has no option "className"'],
  ['{ view: "struct", annotations: ["{ href: \'javascript:alert(1)\' }"] }', 'has no option "annotations"'],
  ['{ view: "link", href: "javascript:alert(1)" }', 'must start with "https://"'],
  ['text:"setStructViewAnnotations".callAction()', 'No method "callAction"'],
  ['{ view: "text", postRender: () => alert(1) }', 'it can hold no JavaScript'],
  ['[alert(1)]', 'it can hold no JavaScript'],
];

test('a view in a link waits for Run, and each kind of unsafe view is refused', async () => {
  const page = await open(`${url}#query&view=${encodeURIComponent('text:6 * 7')}`);
  await page.getByText('came with the link').waitFor();
  expect(await page.locator('.custom').count()).toBe(0);
  await page.getByRole('button', { name: 'Run' }).click();
  expect(await page.locator('.custom').textContent()).toBe('42');
  // A query that was run does not vouch for another view.
  await ask(page, { q: '1' });
  await visit(page, '#query&q=1&view=text');
  await page.getByText('came with the link').waitFor();

  for (const [view, reason] of UNSAFE_VIEWS) {
    await ask(page, { q: 'packages', view });
    expect(await page.locator('.callout.bad').textContent(), view).toContain(reason);
    expect(await page.locator('.custom').count(), view).toBe(0);
  }
});

test("in the views that are allowed, a package's text stays text and a computed link leads only to the web", async () => {
  const page = await open(url);
  const ofText = [
    'text',
    'text-numeric',
    'muted',
    'code',
    'badge',
    'stat',
    'h2',
    'callout',
    'list',
    'table',
    'struct',
    'auto-link',
  ];
  const view = [
    ...ofText.map((name) => `${name}:description`),
    'link{ text: "home", href: homepage }',
    'link:{ href: repository }',
    'stat{ label: description, value: 1, href: homepage }',
    'bars:[{ name: description, n: 1 }]',
    'treemap:[{ name: description, n: 1 }]',
    'struct{ data: odd, expanded: 2 }',
  ];
  await ask(page, { q: 'findOne("a").packageJson', view: JSON.stringify(view) });
  await page.locator('[data-action="toggle-view-as-table"]').first().click();
  await page.locator('.view-struct td', { hasText: 'a key' }).waitFor();
  expect(await page.locator('.view-struct th').allTextContents()).toContain('=6*7');
  const drawn = page.locator('.custom');
  expect((await drawn.textContent()).split(MARKUP).length - 1).toBe(ofText.length + 3);
  expect(await drawn.locator('script, img, a[href]:not([href^="#"])').count()).toBe(0);
});

test('the policy allows one script and no connection', async () => {
  const policy = await (await open(url)).locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
  expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-[^']+' 'unsafe-eval';.*connect-src 'none'/);
});
