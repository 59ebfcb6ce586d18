import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { setTree } from '../support/history.js';
import { environment, failure, folder, link, run, tree, writeFiles } from '../support/index.js';
import { FAULTS_IN } from '../support/official-schemas.js';

const ROOT = {
  name: 'shop',
  version: '1.0.0',
  scripts: { a: 'x' },
  dependencies: { a: '1' },
  devDependencies: { tool: '1' },
};
const PACKAGES = { 'a@1.0.0': { b: '1', c: '1' }, 'b@1.0.0': {}, 'c@1.0.0': {}, 'tool@1.0.0': {} };
const shop = (files = {}, cwd = folder()) => writeFiles(setTree(cwd, ROOT, PACKAGES), files);

test.each(['cyclonedx', 'spdx'])('%s: with SOURCE_DATE_EPOCH, the same tree gives the same bytes', async (spec) => {
  const env = environment({ SOURCE_DATE_EPOCH: '86400' });
  const [here, there] = [shop(), shop()];
  const { stdout, code } = await run(here, ['sbom', '--spec', spec], { env });
  expect([code, await FAULTS_IN[spec](JSON.parse(stdout))]).toEqual([0, null]);
  expect(stdout).toContain('"1970-01-02T00:00:00Z"');
  const written = await run(there, ['sbom', '--spec', spec, '-o', 'out/sbom.json'], { env });
  expect([written.stdout, readFileSync(join(there, 'out/sbom.json'), 'utf8')]).toEqual(['', stdout]);
  const serialIn = (text) => /[\da-f]{8}-[\da-f]{4}-5[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}/.exec(text)[0];
  expect(serialIn((await run(here, ['sbom', '--spec', spec, '--prod'], { env })).stdout)).not.toBe(serialIn(stdout));
});

test('sbom: a model of the first release works, and an incomplete tree is exit 2', async () => {
  const model = join(import.meta.dirname, '../fixtures/format-1/model.json');
  const saved = await run(folder(), ['sbom', '--model', model]);
  expect(await FAULTS_IN.cyclonedx(JSON.parse(saved.stdout))).toBe(null);
  expect(saved.stderr).toContain('saved without origins');
  expect(await failure(folder(tree(ROOT, { 'a@1.0.0': { gone: '1' }, 'tool@1.0.0': {} })), ['sbom'])).toContain(
    'incomplete: 1 dependency is missing',
  );
  expect(await run(folder({ '.': ROOT }), ['sbom'])).toMatchObject({ code: 2, stdout: '' });
});

test('notices: text from a package stays text, and --fail-if-any counts the packages without one', async () => {
  const cwd = shop({ 'node_modules/a/LICENSE': 'Red \x1b[31m\n```\n<script>' });
  const plain = await run(cwd, ['licenses', '--notices', '--prod', '--fail-if-any']);
  expect(plain).toMatchObject({ code: 1, stderr: '2 packages ship no license text: b@1.0.0, c@1.0.0.\n' });
  expect(plain.stdout).toContain('  a@1.0.0 (MIT)\n\nRed \\u001b[31m\n```\n<script>\n');
  const { stdout } = await run(cwd, ['licenses', '--notices', '--format', 'markdown']);
  expect(marked.parse(stdout)).toContain('```\n&lt;script&gt;\n</code>');
  expect(await failure(cwd, ['licenses', '--notices', '--lockfile'])).toContain("needs the packages' files");
});

test('notices: a text in an old code page is warned of', async () => {
  const cwd = shop({ 'node_modules/a/LICENSE': Buffer.from('Copyright Zoë', 'latin1') });
  expect((await run(cwd, ['licenses', '--notices'])).stderr).toContain('The text of a@1.0.0 is not valid UTF-8');
});

test('our own notices cover the libraries in the bundles', () => {
  const text = readFileSync(new URL('../../dist/THIRD-PARTY-NOTICES.txt', import.meta.url), 'utf8');
  const license = readFileSync(new URL('../../node_modules/jora/LICENSE', import.meta.url), 'utf8');
  expect(text).toMatch(/^ {2}jora@.* \(MIT\)$/m);
  expect(text.replace(/\s+/g, ' ')).toContain(license.trim().replace(/\s+/g, ' '));
  expect(text).not.toContain('vitest@');
});

/** `places` has each result's rule, its file, and the text that its region covers there. */
async function sarif(cwd, rules, { args = [], top = cwd } = {}) {
  writeFiles(cwd, { 'depquery.config.json': { rules } });
  const { code, stdout } = await run(cwd, ['check', '--format', 'sarif', ...args]);
  const log = JSON.parse(stdout);
  expect(FAULTS_IN.sarif(log)).toBe(null);
  const [{ results, invocations, tool }] = log.runs;
  const places = results.map(({ ruleId, ruleIndex, locations: [{ physicalLocation }] }) => {
    expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
    const { startLine, startColumn, endColumn } = physicalLocation.region;
    const { uri } = physicalLocation.artifactLocation;
    const line = readFileSync(join(top, decodeURIComponent(uri)), 'utf8').split('\n')[startLine - 1];
    return [ruleId, uri, line.slice(startColumn - 1, endColumn - 1)];
  });
  const prints = results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
  expect(new Set(prints).size).toBe(results.length);
  return { code, results, places, prints, invocation: invocations[0] };
}

test('sarif: a result is on the line that brings its package in, from the top of the repository', async () => {
  const top = folder({ '.git/HEAD': '' });
  const root = { ...ROOT, dependencies: { a: '1', gone: '1' } };
  const web = { name: 'web', dependencies: { renamed: 'npm:d@1' } };
  const cwd = setTree(join(top, 'my shop'), root, { ...PACKAGES, 'renamed@1.0.0': { $: { name: 'd' } } }, { web });
  writeFiles(cwd, { 'index.js': '\n  require("b")', 'node_modules/web': link('../web') });
  const rules = [
    { rule: 'banned', packages: ['b', 'c', 'd', 'tool'] },
    { rule: 'problems', types: ['missing'] },
    { rule: 'undeclared', severity: 'warning' },
    { rule: 'size', max: 1 },
  ];
  const { code, places, results, invocation } = await sarif(cwd, rules, { top });
  expect(places).toEqual([
    ['banned', 'my%20shop/package.json', '"a": "1",'],
    ['banned', 'my%20shop/package.json', '"a": "1",'],
    ['banned', 'my%20shop/web/package.json', '"renamed": "npm:d@1"'],
    ['banned', 'my%20shop/package.json', '"tool": "1"'],
    ['problems', 'my%20shop/package.json', '"gone": "1"'],
    ['undeclared', 'my%20shop/index.js', 'require("b")'],
    ['size', 'my%20shop/package.json', '{'],
  ]);
  expect(results[0]).toMatchObject({
    level: 'error',
    message: { text: 'b@1.0.0: it is banned (shop › a@1.0.0 › b@1.0.0)' },
  });
  expect([code, results[5].level, invocation.executionSuccessful]).toEqual([1, 'warning', true]);
});

test.each([
  ['package.yaml', 'scripts:\n  a: x\ndependencies:\n  b: "1"\n  a: "1"\n', 'a: "1"', 'pnpm-workspace.yaml'],
  [
    'package.json5',
    "{\n  scripts: { a: 'x' },\n  dependencies: {\n    a: '1',\n  },\n}",
    "a: '1',",
    'pnpm-workspace.yaml',
  ],
  ['deno.jsonc', '{\n  // "a": is here\n  "imports": {\n    "a": "npm:a@1"\n  }\n}', '"a": "npm:a@1"', 'unrelated'],
])('sarif: it finds the line in %s', async (file, text, line, mark) => {
  const cwd = folder({ [file]: text, [mark]: '', 'node_modules/a': { name: 'a', version: '1.0.0' } });
  expect((await sarif(cwd, [{ rule: 'banned', packages: ['a'] }])).places).toEqual([['banned', file, line]]);
});

test('sarif: an alert outlasts an upgrade and other rules, and goes when it is accepted', async () => {
  const rule = { query: 'packages.[name = "b"]', message: 'See [this](x) {0}' };
  const before = await sarif(shop(), [rule]);
  expect(before.results[0].message.text).toContain('See \\[this\\](x) {{0}}');
  const cwd = setTree(folder(), ROOT, { 'a@1.0.0': { b: '1' }, 'b@1.5.0': {}, 'tool@1.0.0': {} });
  const after = await sarif(cwd, [{ rule: 'banned', packages: ['other'] }, rule]);
  expect([after.prints, after.results[0].ruleId]).toEqual([before.prints, before.results[0].ruleId]);
  expect(await sarif(cwd, [rule], { args: ['--accept'] })).toMatchObject({ code: 0, results: [] });
});

test('sarif: what could not be checked is never a clean run', async () => {
  const rules = [{ rule: 'size', max: '1 MB', severity: 'warning' }];
  expect(await sarif(shop(), rules, { args: ['--lockfile'] })).toMatchObject({
    code: 2,
    results: [{ level: 'error', message: { text: expect.stringContaining('could not be evaluated') } }],
    invocation: {
      executionSuccessful: false,
      toolExecutionNotifications: [{ level: 'error', associatedRule: { id: 'size' } }],
    },
  });
});
