import fc from 'fast-check';
import { expect, test } from 'vitest';
import { VIEWS } from '../../prepare/pages/catalog.js';
import { checkedView } from '../../prepare/pages/check.js';
import { DepqueryError } from '../../src/base/errors.js';
import { folder, open, tree } from '../support/index.js';
import { manual } from '../support/manual.js';

test('each shorthand means the object that it stands for', () => {
  expect(
    checkedView(['bars', ['text:a.b'], 'badge{ text: name + "}", tone: "good", when: dev }', 'link{ href }']),
  ).toEqual([
    { view: 'bars' },
    { view: 'text', data: 'a.b' },
    { view: 'badge', text: '=name + "}"', tone: 'good', when: 'dev' },
    { view: 'link', href: '=href' },
  ]);
  // A literal that starts with "=" must not become a query.
  expect(checkedView('text{ text: "=1" }')).toEqual([{ view: 'text', text: '="=1"' }]);
});

test('whatever is written, the result is a clear error or names only views of the catalog', () => {
  const word = fc.constantFrom(
    ...Object.keys(VIEWS),
    'html',
    'html:x',
    'md{ a }',
    '=1',
    'constructor',
    'text{',
    'list{ item: "html" }',
  );
  const key = fc.constantFrom('view', 'content', 'item', 'cols', 'fallback', 'data', 'when', '__proto__', 'tooltip');
  const { view } = fc.letrec((tie) => ({
    view: fc.oneof(
      { depthSize: 'small' },
      word,
      fc.jsonValue({ maxDepth: 1 }),
      fc.array(tie('view'), { maxLength: 2 }),
      fc.tuple(word, key, tie('view')).map(([name, option, value]) => ({ view: name, [option]: value })),
    ),
  }));
  let accepted = 0;
  const holds = (written) => {
    try {
      const names = [...JSON.stringify(checkedView(written)).matchAll(/"view":"(.*?)"/g)];
      accepted++;
      return names.every(([, name]) => Object.hasOwn(VIEWS, name));
    } catch (error) {
      return error instanceof DepqueryError && error.message.startsWith('"view');
    }
  };
  fc.assert(fc.property(view, holds), { seed: 16, numRuns: 1000 });
  expect(accepted).toBeGreaterThan(100);
  const deep = Array.from({ length: 5000 }).reduce((content) => ({ view: 'block', content }), 'text');
  expect(() => checkedView(deep)).toThrow('is nested too deeply');
});

test('the manual lists every view with its options', () => {
  const rows = manual().split('## The views')[1].split('\n');
  for (const [name, options] of Object.entries(VIEWS)) {
    const cells = rows.map((row) => row.split('|')).find(([, names]) => names?.includes(`\`${name}\``));
    expect(cells?.[3].match(/\w+/g)?.sort() ?? [], name).toEqual(Object.keys(options).sort());
    expect(cells, name).toBeDefined();
  }
});

test('a report names the mistake of each page, and leaves alone what only lacks data', async () => {
  const pages = {
    fine: { query: 'audit()', view: 'list{ item: "text:anything" }' },
    sparse: { query: '[{ a: 1 }, { b: 2 }]', view: { view: 'table', cols: ['a', { data: 'b' }] } },
    view: { query: 'packages', view: 'bras' },
    option: { query: 'packages', view: { view: 'table', limti: 5 } },
    syntax: { query: 'packages.[' },
    method: { query: 'packages', view: ['table', 'text:lable()'] },
    field: { query: 'packages.nmae' },
    column: { query: 'packages', view: { view: 'table', cols: ['name', { content: 'badge{ text: verison }' }] } },
    card: { query: '$', view: { view: 'card', query: 'packages', content: 'bars{ value: detph }' } },
  };
  const titled = Object.entries(pages).map(([name, page]) => [name, { title: name, ...page }]);
  const settings = { 'depquery.config.json': JSON.stringify({ pages: Object.fromEntries(titled) }) };
  const project = await open({
    cwd: folder(tree({ name: 'app', dependencies: { a: '1' } }, { 'a@1.0.0': {} }, settings)),
  });
  const { message } = await project.report().catch((error) => error);
  const faults = [...message.matchAll(/depquery\.config\.json: (.*)/g)].map(([, fault]) => fault);
  expect(faults).toEqual([
    '"pages.view.view" names no view: "bras". Did you mean "bars"?',
    '"pages.option.view" has no option "limti". Did you mean "limit"?',
    expect.stringMatching(/^"pages.syntax.query" has a mistake: .*Syntax error/),
    expect.stringMatching(/^"pages.method.view\[1\].data" has a mistake: .*No method "lable". Did you mean "label"/),
    '"pages.field.query" has a mistake: No field "nmae". Did you mean "name"?',
    '"pages.column.view.cols[1].content.text" has a mistake: No field "verison". Did you mean "version"?',
    '"pages.card.view.content.value" has a mistake: No field "detph". Did you mean "depth"?',
  ]);
});
