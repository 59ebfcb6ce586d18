// The views that a stranger may name, each with its options. docs/views.md describes them.
// None takes markup, a style or a handler, so text stays text whatever a query gives it.

/**
 * - `value`: a text, number or boolean, or `"=query"` to compute one. `address` is a value that a link leads to.
 * - `query` reads the view's data, `rowQuery` each item of it, and `projectQuery` the whole project.
 * - `view` is drawn with the view's data, and `rowView` with each item of it. Neither can be computed.
 */
export type OptionKind =
  | 'value'
  | 'address'
  | 'count'
  | 'condition'
  | 'query'
  | 'rowQuery'
  | 'projectQuery'
  | 'view'
  | 'rowView'
  | 'columns'
  | 'cases'
  | readonly string[];

export type Options = Record<string, OptionKind>;

/** A view with every shorthand spelt out, and with only the options that the catalog gives it. */
export interface CheckedView {
  view: string;
  [option: string]: unknown;
}

export const TONES = ['plain', 'accent', 'good', 'warn', 'bad'] as const;

export const EVERY_VIEW: Options = { when: 'condition', data: 'query', whenData: 'condition' };
export const COLUMN: Options = { header: 'value', data: 'query', content: 'view' };
export const CASE: Options = { when: 'condition', content: 'view' };

const CONTAINER: Options = { content: 'view' };
const LIST: Options = { item: 'rowView', limit: 'count', emptyText: 'value' };
const SERIES: Options = { label: 'rowQuery', value: 'rowQuery', unit: ['bytes', 'number'] };

export const VIEWS: Record<string, Options> = {
  table: { cols: 'columns', limit: 'count' },
  'package-table': { limit: 'count' },
  bars: { ...SERIES, limit: 'count' },
  bar: { value: 'value', of: 'value' },
  treemap: SERIES,
  'dependency-graph': { direction: ['down', 'up'] },
  'why-graph': {},
  struct: { expanded: 'count', limit: 'count' },
  stat: { label: 'value', value: 'value', detail: 'value', href: 'address', tone: TONES },
  fix: {},
  'package-link': { text: 'value' },
  chain: {},
  text: { text: 'value' },
  'text-numeric': { text: 'value' },
  muted: { text: 'value' },
  code: { text: 'value', copy: 'value' },
  badge: { text: 'value', tone: TONES },
  link: { text: 'value', href: 'address' },
  'auto-link': { fallback: 'view' },
  card: { title: 'value', query: 'projectQuery', content: 'view', emptyText: 'value' },
  grid: CONTAINER,
  callout: { ...CONTAINER, tone: TONES },
  block: CONTAINER,
  context: CONTAINER,
  h2: CONTAINER,
  h3: CONTAINER,
  list: LIST,
  ul: LIST,
  ol: LIST,
  'comma-list': LIST,
  switch: { content: 'cases' },
};

/** A link may lead to the web, or to a page of the explorer. */
export function isSafeAddress(address: unknown): address is string {
  return typeof address === 'string' && /^(https?:\/\/|#)/i.test(address);
}
