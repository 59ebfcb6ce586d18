import parseJson5 from 'json5/lib/parse.js';
import { checkedView } from '../../prepare/pages/check.js';
import { compileQuery } from '../../prepare/query/run.js';
import { DepqueryError, messageOf } from '../../src/base/errors.js';
import { groupBy } from '../../src/base/util.js';
import { type Child, h, replace } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { isTrusted, queryRoute } from '../core/routes.js';
import { copyButton } from '../parts/copy.js';
import { queryEditor, viewEditor } from '../parts/editor.js';
import { callout, card, code, pageHeader } from '../parts/layout.js';
import { externalLink } from '../parts/links.js';
import { failure } from '../parts/missing-data.js';
import { customView, resultCard, SHAPES, shapesOf, warningsOf } from '../parts/result.js';

const PAUSE_MS = 350;

/** Discovery's notation as data: JSON5 has its quotes, keys and comments, and nothing that runs. */
function parseView(text: string): unknown {
  if (!/^[[{"'/]/.test(text.trim())) return text.trim();
  try {
    return parseJson5(text);
  } catch (error) {
    const fault = messageOf(error).replace(/^JSON5: /, '');
    throw new DepqueryError(`The view cannot be read: ${fault}. A view is data, so it can hold no JavaScript.`);
  }
}

/** The text to paste into the settings. */
function saveAsPage(query: string, view: unknown): HTMLElement {
  const output = h('div', 'snippet');
  const title = h('input', { value: 'My page', oninput: update });
  function update(): void {
    const name =
      title.value
        .toLowerCase()
        .match(/[\p{L}\d]+/gu)
        ?.join('-') ?? 'page';
    const text = JSON.stringify({ pages: { [name]: { title: title.value, query, view } } }, null, 2);
    replace(output, h('pre', { tabindex: 0 }, text), copyButton(text, 'Copy the settings'));
  }
  update();
  return h(
    'details',
    'card fold',
    h('summary', null, 'Save as page'),
    h(
      'div',
      'card-body',
      h('label', null, 'Title ', title),
      h('p', null, 'Add this to ', code('depquery.config.json'), ', and the page is in the sidebar of every report.'),
      output,
    ),
  );
}

interface Question {
  q: string;
  view: string;
  /** The shape that was picked. */
  as?: string;
}

function answerTo(context: PageContext, { q, view, as }: Question, pick: (shape: string) => void): Child {
  if (q.trim() === '' && view.trim() === '') return null;
  try {
    const written = view.trim() === '' ? undefined : parseView(view);
    const checked = written === undefined ? null : checkedView(written);
    const query = q.trim() === '' ? '$' : q;
    const answer = compileQuery(query)(context.graph);
    if (checked) return [warningsOf(answer), customView(context, checked, answer), saveAsPage(query, written)];
    const shapes = [...shapesOf(answer.value), 'JSON' as const];
    const shape = shapes.find((item) => item.toLowerCase() === as) ?? shapes[0];
    const buttons = shapes.map((item) =>
      h('button', { 'aria-pressed': String(item === shape), onclick: () => pick(item.toLowerCase()) }, item),
    );
    return [
      warningsOf(answer),
      resultCard(context, answer, shape, h('div', { class: 'tabs', role: 'group', 'aria-label': 'Show as' }, buttons)),
      saveAsPage(query, SHAPES[shape === 'JSON' ? 'Tree' : shape]),
    ];
  } catch (error) {
    return failure(context, error);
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
    { class: 'card fold', open },
    h('summary', null, saved.length > 0 ? 'Saved queries and cookbook' : 'Cookbook'),
    h('div', 'recipes', sections),
  );
}

function render(context: PageContext): Child[] {
  const { q = '', view = '', as } = context.params;
  let question: Question = { q, view, as };
  // What comes with a link waits for a click: the link may be a stranger's.
  let allowed = q + view === '' || isTrusted(q, view);
  const waiting = `This query${view && ' and its view'} came with the link. Read ${view ? 'them' : 'it'}, then press Run.`;
  const output = h('div', 'stacked', allowed ? answerTo(context, question, pick) : callout('warn', waiting));
  const editors = [queryEditor(context.discovery, context.graph, () => allowed), viewEditor()] as const;
  const recipes = cookbook(context, q + view === '');
  let timer: number | undefined;

  function run(): void {
    clearTimeout(timer);
    if (!output.isConnected) return;
    question = { ...question, q: editors[0].getValue(), view: editors[1].getValue() };
    allowed = true;
    recipes.open = (question.q + question.view).trim() === '';
    queryRoute(question.q, question.view);
    context.remember({ ...question });
    replace(output, answerTo(context, question, pick));
  }
  function pick(shape: string): void {
    question.as = shape;
    run();
    output.querySelector<HTMLElement>('.tabs [aria-pressed="true"]')?.focus();
  }

  editors[0].setValue(q, context.graph, null);
  editors[1].setValue(view);
  for (const editor of editors) {
    editor.cm.addKeyMap({ 'Ctrl-Enter': run, 'Cmd-Enter': run });
    editor.on('change', () => {
      clearTimeout(timer);
      if (allowed) timer = setTimeout(run, PAUSE_MS);
    });
  }
  return [
    pageHeader('Query', [
      'Ask anything in ',
      externalLink('https://discoveryjs.github.io/jora/', 'jora'),
      '. The terminal gives the same answer.',
    ]),
    card(
      null,
      null,
      h(
        'div',
        'editors',
        h('div', 'editor', h('span', 'muted', 'Query'), editors[0].el),
        h('div', 'editor', h('span', 'muted', 'Optional view, as in ', code('bars{ value: depth }')), editors[1].el),
        h('button', { class: 'primary', title: 'Ctrl+Enter', onclick: run }, 'Run'),
      ),
    ),
    recipes,
    output,
  ];
}

export const query: Page = { id: 'query', title: 'Query', icon: 'M5 7l5 5-5 5M13 18h6', render };
