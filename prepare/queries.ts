// The saved queries. A command prints one, `--show-query` shows it, and the page of the same name runs it.

/** A value as query text. An argument is always data, never a part of the query. */
export function literal(value: unknown): string {
  return JSON.stringify(value);
}

function call(method: string, argument?: unknown): string {
  return `${method}(${argument === undefined ? '' : literal(argument)})`;
}

function find(specs: string | string[] = []): string {
  const all = [specs].flat();
  return call('find', all.length > 1 ? all : all[0]);
}

export const queries = {
  overview: (): string => 'overview()',
  show: (path?: string): string => `manifest.${call('field', path)}`,
  deps: (type?: string): string => call('declared', type),
  list: (specs?: string | string[]): string =>
    `${find(specs)}.({ name, version, dev, optional, bundled, extraneous, depth, path })`,
  why: (specs: string | string[]): string => `${find(specs)}.why()`,
  whyTree: (specs: string | string[]): string => `${find(specs)}.whyTree()`,
  tree: (spec?: string, depth?: number): string =>
    `${spec === undefined ? '' : `${find(spec)}.`}${call('tree', depth)}`,
  duplicates: (name?: string): string =>
    `duplicates${name === undefined ? '' : `.[([name] + platformPackages).[${call('nameMatches', name)}]]`}.sort(clash desc, fixes.[safe].bool() desc, wasted desc)`,
  size: (without?: string[]): string => (without ? call('sizeWithout', without) : 'sizeReport()'),
  engines: (node?: string): string => (node === undefined ? 'engines' : call('enginesFor', { node })),
  licenses: (): string => 'licenses',
  problems: (): string => 'problems',
  outdated: ({ all, node }: { all?: boolean; node?: string } = {}): string =>
    call('outdated', all || node !== undefined ? { all, node } : undefined),
  audit: (severity?: string): string => call('audit', severity),
  undeclared: (all?: boolean): string => call('undeclared', all ? { all } : undefined),
  unused: (): string => 'unused()',
  changes: (): string => 'changes',
  files: (spec: string, depth?: number): string => `${call('findOne', spec)}.${call('fileList', depth)}`,
  readme: (spec: string): string => `${call('findOne', spec)}.readme()`,
};
