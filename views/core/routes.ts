export type Params = Record<string, string | undefined>;

/** An address in Discovery's form: `#page:ref&name=value`. */
export function route(page: string, ref: string | null = null, params: Params = {}): string {
  const pairs = Object.entries(params).flatMap(([name, value]) =>
    value ? [`&${name}=${encodeURIComponent(value)}`] : [],
  );
  return `#${page === 'default' ? '' : page}${ref === null ? '' : `:${encodeURIComponent(ref)}`}${pairs.join('')}`;
}

const trusted = new Set<string>();

/** The address of a query that may run at once, because it comes from this page and not from a link someone sent. */
export function queryRoute(query: string): string {
  trusted.add(query);
  return route('query', null, { q: query });
}

export function isTrusted(query: string): boolean {
  return trusted.has(query);
}
