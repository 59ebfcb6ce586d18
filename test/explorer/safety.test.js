import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { folder, run, tree } from '../support/index.js';
import { go, heading, useBrowser } from './driver.js';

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

test('the policy allows one script and no connection', async () => {
  const policy = await (await open(url)).locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
  expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-[^']+' 'unsafe-eval';.*connect-src 'none'/);
});
