// What a reader copies from the manual must work: its settings, its programs and its workflows.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { load } from 'js-yaml';
import { afterAll, expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/commands/index.js';
import { parseWithYargs } from '../../src/cli/parse.js';
import { shopProjects, startShopRegistry } from '../manual/shop.js';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { environment, folder, json, run, tree, writeFiles } from '../support/index.js';
import { REPOSITORY } from '../support/installing.js';
import { PAGES, pageText } from '../support/manual.js';
import { runProcess } from '../support/tools.js';

const registry = await startShopRegistry();
afterAll(registry.close);

function snippets(language) {
  const block = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms');
  return PAGES.flatMap((page) => [...pageText(page).matchAll(block)].map(([, text]) => ({ page, text })));
}

// One shows a single field of a reply, without the braces around it.
const values = snippets('json').map(({ page, text }) => ({
  page,
  value: JSON.parse(text[0] === '"' ? `{${text}}` : text),
}));
const having = (key) => values.filter(({ value }) => key in value);

function shopWith(files) {
  return [
    writeFiles(shopProjects(registry.url).shop(), files),
    { env: environment({ npm_config_registry: registry.url }) },
  ];
}

test.each(having('rules'))('the rules in $page are understood, and run', async ({ value }) => {
  const [cwd, options] = shopWith({ 'depquery.config.json': value });
  const { stdout } = await run(cwd, ['check', '--json'], options);
  // The shop's registry does not say how its versions were published, so that one rule has no verdict.
  const expected = value.rules.map(({ rule }) =>
    rule === 'trust' ? expect.stringMatching(/^Trust is unknown/) : null,
  );
  expect(JSON.parse(stdout).map(({ error }) => error)).toEqual(expected);
});

test.each(having('queries'))('the saved queries in $page have an answer', async ({ value }) => {
  const [cwd, options] = shopWith({ 'depquery.config.json': value });
  for (const name of Object.keys(value.queries)) expect(await json(cwd, ['run', name], options)).not.toEqual([]);
});

test.each(having('findings'))('the accepted findings in $page are accepted', async ({ value }) => {
  const settings = { rules: [{ rule: 'banned', packages: ['left-trim'] }] };
  const files = { 'depquery.config.json': settings, 'depquery.accepted.json': value };
  const cwd = folder(tree({ dependencies: { 'left-trim': '2' } }, { 'left-trim@2.0.0': {} }, files));
  expect(await json(cwd, ['check'])).toMatchObject([{ status: 'passed', accepted: 1 }]);
});

test.each(having('pages'))('a report takes the pages in $page (%#)', async ({ value }) => {
  const [cwd, options] = shopWith({ 'depquery.config.json': value });
  const { code, stderr } = await run(cwd, ['report', '--online', '--no-readmes'], options);
  expect(code, stderr).toBe(0);
});

test.each(snippets('yaml'))('the workflow in $page runs commands that exist', async ({ text }) => {
  const steps = Object.values(load(text).jobs).flatMap((job) => job.steps);
  const lines = steps.flatMap((step) => /^npx depquery ([^>]+)/.exec(step.run)?.[1] ?? []);
  expect(lines).not.toEqual([]);
  for (const line of lines) expect(await parseWithYargs(COMMANDS, line.trim().split(' '))).not.toBeNull();
});

test('the programs in the manual run one after another, and do what it says', async () => {
  const released = (name) => packument(name, { '2.1.3': {}, '18.0.0': {}, '19.0.0': {} });
  // It has no advisories to give, so the example of an incomplete answer gets one.
  const server = await startFakeRegistry({ packages: released });
  const library = JSON.stringify(pathToFileURL(join(REPOSITORY, 'dist', 'index.js')));
  const program = snippets('js')
    .map(({ text }) => text.replace("'depquery'", library).replace(/^(await .*); \/\/ (\[.*\])$/m, 'same($1, $2);'))
    .join('');
  const cwd = folder(
    tree(
      { dependencies: { ms: '^2', moment: '^2', react: '^18', 'react-dom': '^18' } },
      { 'ms@2.1.3': {}, 'moment@2.1.3': {}, 'react@18.0.0': {}, 'react-dom@18.0.0': {} },
      { 'program.mjs': `import { deepEqual as same } from 'node:assert';\n${program}same(warnings.length, 1);` },
    ),
  );
  const env = environment({ npm_config_registry: server.url });
  const { code, stdout, stderr } = await runProcess([process.execPath], ['program.mjs'], { cwd, env }).finally(
    server.close,
  );
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/react-dom.*npm install.*Advisories are unknown/s);
});
