export type Params = Record<string, string | undefined>;

export function encodeParams(params: Params): string {
  return Object.entries(params)
    .map(([name, value]) => (value ? `&${name}=${encodeURIComponent(value)}` : ''))
    .join('');
}

/** An address in Discovery's form: `#page:ref&name=value`. */
export function route(page: string, ref: string | null = null, params: Params = {}): string {
  return `#${page === 'default' ? '' : page}${ref === null ? '' : `:${encodeURIComponent(ref)}`}${encodeParams(params)}`;
}

const trusted = new Set<string>();

/** The address of a query that may run at once, because it comes from this page and not from a link someone sent. */
export function queryRoute(query: string, view = ''): string {
  trusted.add(JSON.stringify([query, view]));
  return route('query', null, { q: query, view });
}

export function isTrusted(query: string, view: string): boolean {
  return trusted.has(JSON.stringify([query, view]));
}
