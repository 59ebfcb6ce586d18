// Discovery's query editor, with completion for our fields and methods.
import type { ViewModel } from '@discoveryjs/discovery';
import type { Suggestion } from '@discoveryjs/discovery/lib/main/query-suggestions.d.ts';
import { QueryEditor } from '@discoveryjs/discovery/lib/views/editor/editors.js';
import { isPackage } from '../../prepare/graph/internals.js';
import type { Graph } from '../../prepare/graph/types.js';
import { isObject, unique } from '../../prepare/util.js';

interface Range {
  context: string;
  from: number;
  to: number;
  text: string;
  values: Set<unknown>;
}

const SAMPLES = 5;

/** jora suggests enumerable fields only, and analyses such as `duplicates` are not. */
function hiddenFields(discovery: ViewModel, graph: Graph, query: string, offset: number): Suggestion[] {
  const run = discovery.queryFnFromString as unknown as (
    query: string,
    options: object,
  ) => (data: unknown) => { stat(offset: number): Range[] | null };
  const ranges = run(query, { tolerant: true, stat: true })(graph).stat(offset) ?? [];
  return ranges
    .filter(({ context }) => context === 'path')
    .flatMap(({ from, to, text, values }) => {
      const samples = [...values]
        .slice(0, SAMPLES)
        .flatMap((value) => (Array.isArray(value) ? value.slice(0, SAMPLES) : [value]));
      const linked = samples.filter((value) => value === graph || isPackage(value)).filter(isObject);
      const fields = unique(
        linked.flatMap((value) =>
          Object.getOwnPropertyNames(value).filter(
            (field) => !Object.prototype.propertyIsEnumerable.call(value, field),
          ),
        ),
      );
      return fields
        .filter((field) => field !== text && field.toLowerCase().includes(text.toLowerCase()))
        .map((value): Suggestion => ({ type: 'property', from, to, text, value }));
    });
}

/** `mayRun` is asked first, because completing a query runs it. */
export function queryEditor(discovery: ViewModel, graph: Graph, mayRun: () => boolean): QueryEditor {
  function suggest(query: string, offset: number): Suggestion[] | null {
    if (!mayRun()) return null;
    try {
      return [
        ...hiddenFields(discovery, graph, query, offset),
        ...((discovery.querySuggestions(query, offset, graph, null) as Suggestion[] | null) ?? []),
      ];
    } catch {
      // Half a query often fails to run, and then there is nothing to suggest.
      return null;
    }
  }
  const editor = new QueryEditor(suggest);
  Object.defineProperty(editor, 'container', { value: discovery.dom.container });
  return editor;
}
