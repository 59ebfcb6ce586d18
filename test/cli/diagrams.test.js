// The diagrams are read back with Mermaid's own parser and with a parser of DOT.
import { parse } from '@ts-graphviz/ast';
import { JSDOM } from 'jsdom';
import { describe, expect, test } from 'vitest';
import { commandsOn } from '../support/in-process.js';
import { folder, tree } from '../support/index.js';

const { window } = new JSDOM();
Object.assign(globalThis, { window, document: window.document });
const { default: mermaid } = await import('mermaid');

/** What a browser shows for a label. Any element in it would be markup that got through. */
function shown(html) {
  const fragment = JSDOM.fragment(html);
  expect(fragment.children).toHaveLength(0);
  return fragment.textContent;
}

const READERS = {
  async mermaid(text) {
    await mermaid.parse(text);
    expect(text.length).toBeLessThanOrEqual(mermaid.mermaidAPI.getConfig().maxTextSize);
    const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
    // The parser leaves these marks where the entity codes were.
    const decode = (label) => shown(label.replaceAll('ﬂ°°', '&#').replaceAll('¶ß', ';'));
    const boxes = new Map([...db.getVertices()].map(([id, box]) => [id, decode(box.text).replace(' ', '@')]));
    return { boxes, arrows: db.getEdges().map(({ start, end, text: label }) => [start, end, decode(label)]) };
  },
  dot(text) {
    const statements = parse(text).children[0].children;
    const labelOf = ({ children }) =>
      children
        .find(({ key }) => key.value === 'label')
        .value.value.replaceAll('\\\\', '\\')
        .replaceAll('&amp;', '&');
    const of = (type) => statements.filter((item) => item.type === type);
    return {
      boxes: new Map(of('Node').map((node) => [node.id.value, labelOf(node)])),
      arrows: of('Edge').map((edge) => [...edge.targets.map(({ id }) => id.value), labelOf(edge)]),
    };
  },
};

const shop = commandsOn(
  folder(
    tree(
      { name: 'app', version: '1.0.0', dependencies: { '@s/a': '^1', end: '1' } },
      { '@s/a@1.0.0': { b: '1 || 2', gone: '3' }, 'b@1.0.0': {}, 'end@1.0.0': { b: '2' }, 'end/b@2.0.0': {} },
    ),
  ),
);

const names = Array.from({ length: 700 }, (_, at) => `p${at}`);
function wideProject(prefix) {
  const root = { name: 'app', dependencies: Object.fromEntries(names.map((name) => [prefix + name, '1'])) };
  const each = names.map((name) => [
    `node_modules/${prefix}${name}`,
    { version: '1.0.0', dependencies: { leaf: '1' } },
  ]);
  const packages = { '': root, ...Object.fromEntries(each), 'node_modules/leaf': { version: '1.0.0' } };
  return commandsOn(folder({ '.': root, 'package-lock.json': { lockfileVersion: 3, packages } }));
}

async function draw(ask, format, ...words) {
  const { code, stdout, stderr } = await ask(...words, '--format', format);
  expect(code, stderr).toBe(0);
  const { boxes, arrows } = await READERS[format](stdout);
  const edges = arrows.map(([from, to, label]) => `${boxes.get(from)} > ${boxes.get(to)}: ${label}`);
  return { boxes: [...boxes.values()], edges, stderr };
}

describe.each(['mermaid', 'dot'])('%s', (format) => {
  const toA = 'app@1.0.0 > @s/a@1.0.0: ^1';
  const toB = '@s/a@1.0.0 > b@1.0.0: 1 || 2';
  const toGone = '@s/a@1.0.0 > gone: 3, missing';

  test.each([
    [['why', 'b@1'], 3, [toA, toB]],
    [['why', 'b@1', '--tree'], 3, [toA, toB]],
    [['tree', '@s/a'], 3, [toB, toGone]],
    [['tree', '--depth', '0'], 3, [toA, 'app@1.0.0 > end@1.0.0: 1']],
    [['list', '@s/a', 'b'], 3, [toB]],
    [['query', 'find("@s/a").deps'], 3, [toB, toGone]],
    [['query', 'find("b@1").dependents.({ from, to })'], 2, [toB]],
    [['query', 'find("b@1").chain()'], 3, [toA, toB]],
    [['query', 'root'], 1, []],
    [['query', 'find("nothing")'], 0, []],
  ])('%j', async (words, count, edges) => {
    const drawn = await draw(shop, format, ...words);
    expect([drawn.boxes.length, drawn.edges]).toEqual([count, edges]);
  });

  test('any other result is refused', async () => {
    expect(await shop('query', 'packages.name', '--format', format)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('packages or edges'),
    });
  });

  test.each([
    '"]; x --> y; click n0 "javascript:a"',
    '<img src=x> &amp; #35; `**b**` $$x$$ fa:fa-user',
    'direction TB %%{init: {"theme": "dark"}}%% style a:#f;',
    'a\\" -> b \\N \\',
    '1. 日本 😀 | {x}',
  ])('%j stays text', async (text) => {
    const root = { name: 'app', dependencies: { a: text } };
    const cwd = folder(tree(root, { 'a@1.0.0': { $: { version: text } } }));
    const { boxes, edges } = await draw(commandsOn(cwd), format, 'tree');
    expect([boxes, edges.length]).toEqual([['app', `a@${text}`], 1]);
    expect(edges[0]).toContain(`: ${text}`);
  });
});

test.each([
  ['edges', ''],
  ['characters', 'long-'.repeat(30)],
])("a large diagram keeps within Mermaid's limit on %s, and says what it lacks", async (_, prefix) => {
  const ask = wideProject(prefix);
  const { boxes, edges, stderr } = await draw(ask, 'mermaid', 'why', 'leaf');
  const lost = `${(1400 - edges.length).toLocaleString('en')} more edges`;
  expect(edges.length).toBeGreaterThan(200);
  expect([boxes.at(-1), stderr]).toEqual([expect.stringContaining(lost), expect.stringContaining(lost)]);
  expect(edges.slice(0, 2)).toEqual([`app > ${prefix}p0@1.0.0: 1`, `${prefix}p0@1.0.0 > leaf@1.0.0: 1`]);
  expect((await draw(ask, 'dot', 'why', 'leaf')).edges).toHaveLength(1400);
});
