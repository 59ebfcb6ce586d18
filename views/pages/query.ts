import { reasonsOf } from '../../prepare/graph/gaps.js';
import { MissingData } from '../../prepare/graph/topics.js';
import { toPlain } from '../../prepare/query/plain.js';
import { compileQuery } from '../../prepare/query/run.js';
import { messageOf } from '../../src/base/errors.js';
import { groupBy } from '../../src/base/util.js';
import { type Child, h, replace } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { isTrusted, queryRoute } from '../core/routes.js';
import { queryEditor } from '../parts/editor.js';
import { callout, card, pageHeader } from '../parts/layout.js';
import { externalLink } from '../parts/links.js';
import { missingData } from '../parts/missing-data.js';
import { gapsCallout } from '../parts/registry.js';
import { resultView } from '../parts/result.js';

const PAUSE_MS = 350;

function answer(context: PageContext, text: string): Child {
  if (text.trim() === '') return null;
  try {
    const { value, warnings, gaps } = compileQuery(text)(context.graph, { finish: toPlain });
    return [
      warnings.map((warning) => callout('warn', h('pre', null, warning))),
      gapsCallout(reasonsOf(gaps)),
      resultView(context, value),
    ];
  } catch (error) {
    return error instanceof MissingData
      ? missingData(context, error.topic)
      : callout('bad', h('pre', null, messageOf(error)));
  }
}

function cookbook({ cookbook: recipes, queries }: PageContext, open: boolean): HTMLDetailsElement {
  const saved = queries.map(({ name, description, query }) => ({
    section: 'Saved by your team',
    title: description ? `${name}: ${description}` : name,
    query,
  }));
  const sections = [...groupBy([...saved, ...recipes], ({ section }) => section)].map(([section, items]) =>
    h(
      'div',
      null,
      h('h3', null, section),
      items.map(({ title, query: text }) => h('a', { href: queryRoute(text), title: text }, title)),
    ),
  );
  return h(
    'details',
    { class: 'card cookbook', open },
    h('summary', null, saved.length > 0 ? 'Saved queries and cookbook' : 'Cookbook'),
    h('div', 'recipes', sections),
  );
}

function render(context: PageContext): Child[] {
  const given = context.params.q ?? '';
  // A query from a link waits for a click: the link may be a stranger's.
  let allowed = given === '' || isTrusted(given);
  const output = h(
    'div',
    'stacked',
    allowed ? answer(context, given) : callout('warn', 'This query came with the link. Read it, then press Run.'),
  );
  const editor = queryEditor(context.discovery, context.graph, () => allowed);
  const recipes = cookbook(context, given === '');
  let timer: number | undefined;

  function run(): void {
    clearTimeout(timer);
    if (!output.isConnected) return;
    const text = editor.getValue();
    allowed = true;
    recipes.open = text.trim() === '';
    queryRoute(text);
    context.remember({ q: text });
    replace(output, answer(context, text));
  }

  editor.setValue(given, context.graph, null);
  editor.cm.setOption('lineWrapping', true);
  editor.cm.addKeyMap({ 'Ctrl-Enter': run, 'Cmd-Enter': run });
  editor.on('change', () => {
    clearTimeout(timer);
    if (allowed) timer = setTimeout(run, PAUSE_MS);
  });
  return [
    pageHeader('Query', [
      'Ask anything in ',
      externalLink('https://discoveryjs.github.io/jora/', 'jora'),
      '. The terminal gives the same answer.',
    ]),
    card(
      null,
      null,
      h('div', 'editor', editor.el, h('button', { class: 'primary', title: 'Ctrl+Enter', onclick: run }, 'Run')),
    ),
    recipes,
    output,
  ];
}

export const query: Page = { id: 'query', title: 'Query', icon: 'M5 7l5 5-5 5M13 18h6', render };
