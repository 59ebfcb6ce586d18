// Discovery's query editor, with completion for our fields and methods.

import type { ViewModel } from '@discoveryjs/discovery';
import type { Suggestion } from '@discoveryjs/discovery/lib/main/query-suggestions.d.ts';
import { type Editor, QueryEditor, ViewEditor } from '@discoveryjs/discovery/lib/views/editor/editors.js';
import type { Graph } from '../../prepare/graph/types.js';
import { VIEWS } from '../../prepare/pages/catalog.js';
import { METHOD_NAMES } from '../../prepare/query/run.js';
import { isObject, unique } from '../../src/base/util.js';

/** What jora saw at one place in a query. */
interface Sighting {
  context: string;
  from: number;
  to: number;
  text: string;
  values: Set<unknown>;
}

type RunWithStats = (query: string, options: object) => (data: unknown) => { stat(offset: number): Sighting[] | null };

const SAMPLES = 200;

/** jora's own suggestions have no methods, and no fields that are not enumerable, such as `duplicates`. */
function suggestionsFor({ context, from, to, text, values }: Sighting): Suggestion[] {
  const typed = text.replace(/^["']|["']$/g, '').toLowerCase();
  const offer = (type: Suggestion['type'], names: string[]): Suggestion[] =>
    unique(names)
      .filter((value) => value !== text && value.toLowerCase().includes(typed))
      .sort((a, b) => a.toLowerCase().indexOf(typed) - b.toLowerCase().indexOf(typed))
      .map((value) => ({ type, from, to, text, value }));
  const seen = [...values].flat();
  if (context === 'value' || context === 'in-value') {
    return offer(
      'value',
      seen.filter((value) => typeof value === 'string').map((value) => JSON.stringify(value)),
    );
  }
  if (context !== 'path') return [];
  const fields = seen.slice(0, SAMPLES).filter(isObject).flatMap(Object.getOwnPropertyNames);
  const methods = typed === '' ? [] : METHOD_NAMES.map((name) => `${name}()`);
  return [
    ...offer(
      'property',
      fields.filter((field) => /^[a-z_]\w*$/i.test(field)),
    ),
    ...offer('method', methods),
  ];
}

function labelled<Kind extends Editor>(editor: Kind, label: string): Kind {
  editor.cm.setOption('screenReaderLabel', label);
  editor.cm.setOption('lineWrapping', true);
  // Tab leaves the editor, which would otherwise trap the keyboard. A list of completions still takes it first.
  editor.cm.setOption('extraKeys', { 'Alt-Space': 'autocomplete', Tab: false, 'Shift-Tab': false });
  return editor;
}

/** `mayRun` is asked first, because completing a query runs it. */
export function queryEditor(discovery: ViewModel, graph: Graph, mayRun: () => boolean): QueryEditor {
  const run = discovery.queryFnFromString as unknown as RunWithStats;
  const editor = new QueryEditor((query, offset) => {
    try {
      return mayRun()
        ? (run(query, { tolerant: true, stat: true })(graph).stat(offset) ?? []).flatMap(suggestionsFor)
        : null;
    } catch {
      // Half a query often fails to run, and then there is nothing to suggest.
      return null;
    }
  });
  Object.defineProperty(editor, 'container', { value: discovery.dom.container });
  return labelled(editor, 'Query');
}

export function viewEditor(): Editor {
  const editor = new ViewEditor();
  editor.isViewDefined = (name?: string) => Object.hasOwn(VIEWS, name ?? '');
  return labelled(editor, 'View');
}
