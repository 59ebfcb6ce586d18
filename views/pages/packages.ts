import { recordOf } from '../../prepare/graph/internals.js';
import type { Graph, Package } from '../../prepare/graph/types.js';
import { literal } from '../../prepare/queries.js';
import { compileQuery } from '../../prepare/query/run.js';
import { formatNumber, plural } from '../../src/base/format.js';
import { own, unique } from '../../src/base/util.js';
import { type Child, h, replace } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import type { Params } from '../core/routes.js';
import { card, muted, note, pageHeader } from '../parts/layout.js';
import { packageLink, tagBadges } from '../parts/links.js';
import { bytesColumn, type Column, table } from '../parts/table.js';

const USES: Record<string, [label: string, test: string]> = {
  prod: ['Production', 'not dev and not extraneous'],
  dev: ['Development only', 'dev'],
  scripts: ['With install scripts', 'installScripts and kind = "installed"'],
  extraneous: ['Extraneous', 'extraneous'],
};
const DEPTHS: Record<string, string> = { 1: 'Direct', 2: 'Up to 2 deep', 3: 'Up to 3 deep', 5: 'Up to 5 deep' };
/** Each with the direction of a first click. */
const SORTS: Record<string, [field: string, descending: boolean]> = {
  name: ['name', false],
  license: ['license', false],
  depth: ['depth', false],
  dependents: ['dependents.size()', true],
  size: ['size.self', true],
  frees: ['size.exclusive', true],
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
  const { collected } = graph.meta;
  function set(change: Params): void {
    state = { ...state, ...change };
    remember(state);
    update();
  }
  function heading(sort: string, title: string): HTMLElement {
    const active = (state.sort ?? 'name') === sort;
    const arrow = active && (SORTS[sort][1] === !state.reverse ? ' ↓' : ' ↑');
    return h(
      'button',
      {
        class: 'link sort',
        'aria-pressed': String(active),
        onclick: () => set({ sort, reverse: active && !state.reverse ? '1' : undefined }),
      },
      title,
      arrow,
    );
  }
  function update(): void {
    const query = queryFor(state);
    const rows = compileQuery(query)(graph).value as Package[];
    const description = ({ packageJson }: Package): Child =>
      typeof packageJson.description === 'string' && h('div', 'description', packageJson.description);
    const columns: (Column<Package> | false)[] = [
      {
        title: heading('name', 'Package'),
        cell: (pkg) => [packageLink(pkg), tagBadges(pkg), description(pkg)],
        style: 'main',
      },
      collected.licenses && {
        title: heading('license', 'License'),
        cell: (pkg) => pkg.license ?? muted('none'),
        style: 'wide',
      },
      collected.entries && { title: 'Module', cell: (pkg) => muted(recordOf(pkg).moduleType), style: 'wide' },
      { title: heading('depth', 'Depth'), cell: ({ depth }) => depth, style: 'number wide' },
      {
        title: heading('dependents', 'Dependents'),
        cell: ({ dependents }) => formatNumber(dependents.length),
        style: 'number wide',
      },
      collected.sizes && bytesColumn(heading('size', 'Size'), ({ size }) => size?.self),
      collected.sizes && bytesColumn(heading('frees', 'Exclusive'), ({ size }) => size?.exclusive, 'wide'),
    ];
    replace(
      results,
      card(
        plural(rows.length, 'package'),
        query,
        rows.length > 0
          ? table(
              rows,
              columns.filter((column) => column !== false),
            )
          : note('Nothing matches these filters.'),
      ),
    );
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
