// The manual shows what depquery really prints. `npm run docs` runs this file and rewrites the pages that differ.

import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { marked } from 'marked';
import { afterAll, expect, test, vi } from 'vitest';
import { memoize } from '../../src/base/util.js';
import { replScreens, shellScreens, withOutputs } from '../manual/examples.js';
import { REFERENCE_PAGES } from '../manual/reference.js';
import { shopProjects, startShopRegistry } from '../manual/shop.js';
import { sampleProject } from '../query/sample.js';
import { collect, environment, query } from '../support/index.js';
import { REPOSITORY } from '../support/installing.js';
import { PAGES, pageText } from '../support/manual.js';

const sample = sampleProject();
const registry = await startShopRegistry();
afterAll(registry.close);

const expectPage = (page, text) =>
  expect(text, `${page} is out of date. Run "npm run docs"`).toMatchFileSnapshot(join(REPOSITORY, page));
const pagesWith = (prompt) => PAGES.filter((page) => pageText(page).includes(`\`\`\`console\n${prompt} `));

test.each(Object.keys(REFERENCE_PAGES))('%s has the descriptions in the code', async (page) => {
  await expectPage(page, REFERENCE_PAGES[page]());
});

test.each(pagesWith('depquery>'))('%s shows what the REPL prints', async (page) => {
  await expectPage(page, await withOutputs(pageText(page), (examples) => replScreens(sample, examples)));
});

test.each(pagesWith('$'))('%s shows what the commands print', async (page) => {
  // The commands run in this process, which must not have this user's settings or registry.
  const isolated = environment({ npm_config_registry: registry.url, COLUMNS: '100', NO_COLOR: '1' });
  for (const name of Object.keys({ ...process.env, ...isolated })) vi.stubEnv(name, isolated[name]);
  const projects = shopProjects(registry.url);
  const folderOf = memoize((name) => projects[name]());
  const text = await withOutputs(pageText(page), (examples) =>
    shellScreens((name = 'shop') => folderOf(name), examples),
  ).finally(vi.unstubAllEnvs);
  await expectPage(
    page,
    text.replaceAll(registry.url, 'https://npm.example.com/').replaceAll(new URL(registry.url).host, 'npm.example.com'),
  );
});

test("each shell's example gives the answer, once that shell has taken its quotes off", async () => {
  const model = await collect({ cwd: sample });
  const examples = [...pageText('docs/queries.md').matchAll(/depquery query (["'])(.*)\1/g)];
  expect(examples).toHaveLength(4);
  for (const [, quote, text] of examples)
    expect(query(model, quote === "'" ? text.replaceAll("''", "'") : text)).toEqual(['2.0.0', '10.0.0']);
});

const tokensOf = memoize((page) => {
  const tokens = [];
  marked.walkTokens(marked.lexer(pageText(page)), (token) => tokens.push(token));
  return tokens;
});

/** As GitHub makes them. */
function anchorsOf(page) {
  const headings = tokensOf(page).filter(({ type }) => type === 'heading');
  return headings.map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(page) {
  return tokensOf(page)
    .filter(({ type, href }) => (type === 'link' || type === 'image') && !/^\w+:/.test(href))
    .map(({ href }) => {
      const [path, anchor] = href.split('#');
      return { page, href, anchor, target: path ? posix.join(posix.dirname(page), path) : page };
    });
}

test('every link leads to a file, and every anchor to a heading', () => {
  const links = PAGES.flatMap(linksOf);
  expect(links.length).toBeGreaterThan(100);
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(join(REPOSITORY, target)) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken.map(({ page, href }) => `${page}: ${href}`)).toEqual([]);
});

test('the README links every page', () => {
  const linked = linksOf('README.md').map(({ target }) => target);
  expect(PAGES.filter((page) => page !== 'README.md' && !linked.includes(page))).toEqual([]);
});
