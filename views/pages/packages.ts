import type { Graph, Package } from '../../prepare/graph/types.js';
import { literal } from '../../prepare/queries.js';
import { compileQuery } from '../../prepare/query/run.js';
import { plural } from '../../src/base/format.js';
import { own, unique } from '../../src/base/util.js';
import { type Child, h, replace } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import type { Params } from '../core/routes.js';
import { card, note, pageHeader } from '../parts/layout.js';
import { packageColumns } from '../parts/package-columns.js';
import { type Column, table } from '../parts/table.js';

const USES: Record<string, [label: string, test: string]> = {
  prod: ['Production', 'not dev and not extraneous'],
  dev: ['Development only', 'dev'],
  scripts: ['With install scripts', 'installScripts and kind = "installed"'],
  extraneous: ['Extraneous', 'extraneous'],
};
const DEPTHS: Record<string, string> = { 1: 'Direct', 2: 'Up to 2 deep', 3: 'Up to 3 deep', 5: 'Up to 5 deep' };
/** Each with its column, and the direction of a first click. */
const SORTS: Record<string, [field: string, descending: boolean, column: string]> = {
  name: ['name', false, 'Package'],
  license: ['license', false, 'License'],
  depth: ['depth', false, 'Depth'],
  dependents: ['dependents.size()', true, 'Dependents'],
  size: ['size.self', true, 'Size'],
  frees: ['size.exclusive', true, 'Exclusive'],
};

/** The filters as a query. What comes from the address goes in as a value, or picks one of ours. */
function queryFor({ search, use = '', workspace, depth = '', license, type, sort = 'name', reverse }: Params): string {
  const tests = [
    search && `\`\${name}@\${version}\`.toLowerCase() has ${literal(search.toLowerCase())}`,
    own(USES, use)?.[1],
    own(DEPTHS, depth) && `depth != null and depth <= ${depth}`,
    license && `license = ${license === 'none' ? 'null' : literal(license)}`,
    type && `moduleType = ${literal(type)}`,
  ].filter(Boolean);
  const start = workspace ? `packages.[path = ${literal(workspace)}].allDependencies()` : 'packages[1:]';
  const [field, descending] = own(SORTS, sort) ?? SORTS.name;
  return `${start}${tests.length > 0 ? `.[${tests.join(' and ')}]` : ''}.sort(${field} ${descending === !reverse ? 'desc' : 'asc'})`;
}

function filters(
  { packages, workspaces, root, meta }: Graph,
  state: Params,
  set: (change: Params) => void,
): HTMLElement {
  const select = (name: string, any: string, options: [string, string][]): Child =>
    options.length > 0 &&
    h(
      'select',
      { 'aria-label': any, onchange: (event: Event) => set({ [name]: (event.target as HTMLSelectElement).value }) },
      [['', any], ...options].map(([value, label]) => h('option', { value, selected: value === state[name] }, label)),
    );
  const valuesOf = (read: (pkg: Package) => string | null): [string, string][] =>
    unique(packages.map((pkg) => read(pkg) ?? 'none'))
      .sort()
      .map((value) => [value, value]);
  const uses = Object.entries(USES).filter(([name]) => name !== 'scripts' || meta.collected.installScripts);
  return h(
    'div',
    'filters',
    h('input', {
      type: 'search',
      placeholder: 'Filter by name',
      'aria-label': 'Filter by name',
      value: state.search,
      oninput: (event: Event) => set({ search: (event.target as HTMLInputElement).value }),
    }),
    select(
      'use',
      'Any use',
      uses.map(([name, [label]]) => [name, label]),
    ),
    select(
      'workspace',
      'Any workspace',
      workspaces.length > 0 ? [root, ...workspaces].map(({ path, name }) => [path, name ?? path]) : [],
    ),
    select('depth', 'Any depth', Object.entries(DEPTHS)),
    select('license', 'Any license', meta.collected.licenses ? valuesOf(({ license }) => license) : []),
    select('type', 'Any module type', meta.collected.entries ? valuesOf(({ moduleType }) => moduleType) : []),
  );
}

function render({ graph, params, remember }: PageContext): Child[] {
  let state = params;
  const results = h('div');
  function set(change: Params): void {
    state = { ...state, ...change };
    remember(state);
    update();
  }
  function sortBy(sort: string, reverse: boolean): void {
    set({ sort, reverse: reverse ? '1' : undefined });
    results.querySelector<HTMLElement>('.sort[aria-pressed="true"]')?.focus();
  }
  /** Here the order is a part of the query and of the address, so the table does not sort by itself. */
  function withHeading({ title, cell, style }: Column<Package>): Column<Package> {
    const sort = Object.keys(SORTS).find((name) => SORTS[name][2] === title);
    if (!sort) return { title, cell, style };
    const active = (state.sort ?? 'name') === sort;
    const arrow = active && (SORTS[sort][1] === !state.reverse ? ' ↓' : ' ↑');
    const onclick = (): void => sortBy(sort, active && !state.reverse);
    return {
      title: h('button', { class: 'link sort', 'aria-pressed': String(active), onclick }, title, arrow),
      cell,
      style,
    };
  }
  function update(): void {
    const query = queryFor(state);
    const rows = compileQuery(query)(graph).value as Package[];
    const list =
      rows.length > 0 ? table(rows, packageColumns(graph).map(withHeading)) : note('Nothing matches these filters.');
    replace(results, card(plural(rows.length, 'package'), query, list));
  }
  update();
  return [pageHeader('Packages'), filters(graph, state, set), results];
}

export const packages: Page = {
  id: 'packages',
  title: 'Packages',
  icon: 'M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9',
  count: ({ graph }) => graph.packages.length - 1,
  render,
};
