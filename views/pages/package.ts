import { readmeOf } from '../../prepare/analyses/files.js';
import { lacks } from '../../prepare/graph/gaps.js';
import { packageAt, recordOf } from '../../prepare/graph/internals.js';
import type { Package } from '../../prepare/graph/types.js';
import { reach, sortDepth } from '../../prepare/graph/walk.js';
import { literal } from '../../prepare/queries.js';
import { formatBytes, formatNumber, labelOf, plural } from '../../src/base/format.js';
import { objectOf } from '../../src/base/util.js';
import type { FileType } from '../../src/model/types.js';
import { type Child, h, joined } from '../core/dom.js';
import { drawView } from '../core/draw.js';
import { favoritesOf, setFavorite } from '../core/favorites.js';
import type { Page, PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import { edgeTable } from '../parts/edges.js';
import { fileTypeBar } from '../parts/file-types.js';
import {
  badge,
  callout,
  card,
  code,
  columns,
  empty,
  facts,
  icon,
  muted,
  note,
  pageHeader,
  stats,
} from '../parts/layout.js';
import { externalLink, packageLink, tagBadges } from '../parts/links.js';
import { howToGet } from '../parts/missing-data.js';
import { originFacts, scriptsVerdict, trustFact } from '../parts/origin.js';
import { planCard } from '../parts/plan.js';
import { severityTone } from '../parts/registry.js';
import { table } from '../parts/table.js';
import { whyGraph } from '../parts/why-graph.js';

const STAR = 'M12 3.5l2.6 5.4 5.9.8-4.3 4.1 1 5.9-5.2-2.8-5.2 2.8 1-5.9L3.5 9.7l5.9-.8z';

function star(context: PageContext, name: string): HTMLElement {
  const isStarred = (): boolean => favoritesOf(context).includes(name);
  const toggle = (): void => {
    setFavorite(context, name, !isStarred());
    button.ariaPressed = String(isStarred());
  };
  const button = h(
    'button',
    { class: 'icon-button star', 'aria-label': 'Favorite', 'aria-pressed': String(isStarred()), onclick: toggle },
    icon(STAR),
  );
  return button;
}

function sizeStats(pkg: Package): Child {
  const { size } = recordOf(pkg);
  if (!size) return null;
  const below = reach([pkg]).size - 1;
  return stats(
    { label: 'Its own files', value: formatBytes(size.self), detail: plural(size.files, 'file') },
    {
      label: 'Exclusive',
      value: formatBytes(size.exclusive),
      detail: 'with what only it needs',
      href: pkg.kind === 'installed' && !pkg.extraneous ? route('sizes', pkg.path) : undefined,
    },
    {
      label: 'Total',
      value: formatBytes(size.total),
      detail: below > 0 ? `with ${plural(below, 'package')} below it` : 'it needs nothing else',
      href: route('graph', pkg.path),
    },
    {
      label: 'Dependents',
      value: formatNumber(pkg.dependents.length),
      detail: pkg.depth === null ? 'not reached' : `at depth ${pkg.depth}`,
      href: route('graph', pkg.path, { direction: 'up' }),
    },
  );
}

function factsCard({ graph }: PageContext, pkg: Package): HTMLElement {
  const { license, licenseFile, moduleType, entry, engines, installScripts, sizeByType, packageJson } = recordOf(pkg);
  const repository = objectOf(packageJson.repository).url ?? packageJson.repository;
  const unknown = (): HTMLElement => muted('unknown');
  return card(
    'Facts',
    null,
    facts({
      Path: pkg.path,
      License: [
        license ?? (graph.meta.collected.licenses && !lacks(pkg, 'licenses') ? muted('none') : unknown()),
        licenseFile && muted(` in ${licenseFile}`),
      ],
      Module: moduleType ? [moduleType, entry && muted(`, entered at ${entry}`)] : unknown(),
      Engines:
        Object.keys(engines).length > 0 &&
        joined(
          Object.entries(engines).map(([name, range]) => code(`${name} ${range}`)),
          ' ',
        ),
      'Install scripts':
        installScripts && !lacks(pkg, 'installScripts')
          ? installScripts.length > 0
            ? [
                joined(
                  installScripts.map((name) => badge(name, 'warn')),
                  ' ',
                ),
                scriptsVerdict(pkg),
              ]
            : 'none'
          : unknown(),
      ...originFacts(pkg),
      Homepage: externalLink(packageJson.homepage),
      Repository: externalLink(
        typeof repository === 'string' &&
          repository.replace(/^git\+|\.git$/g, '').replace(/^(git|ssh):\/\/(git@)?/, 'https://'),
      ),
    }),
    sizeByType && fileTypeBar(Object.entries(sizeByType).map(([type, bytes]) => ({ type: type as FileType, bytes }))),
  );
}

function registryCard(context: PageContext, pkg: Package): Child {
  const { registry } = recordOf(pkg);
  if (pkg.kind !== 'installed') return null;
  if (!registry) return card('Registry', null, note('Not fetched. ', howToGet(context, 'registry')));
  if (registry.skipped) return card('Registry', null, note(`Not looked up: ${registry.skipped}.`));
  const { latest, published, distTags, advisories, advisoriesError, error } = registry;
  const listed = advisories?.map(({ severity, title, url }) =>
    h('div', null, badge(severity, severityTone(severity)), ' ', externalLink(url, title)),
  );
  return card(
    'Registry',
    null,
    facts({
      Latest: latest
        ? [latest, ' ', latest === pkg.version && badge('installed', 'good')]
        : muted(`unknown${error ? `: ${error}` : ''}`),
      Published: published?.slice(0, 10) ?? muted('unknown'),
      Trust: trustFact(registry),
      Tags:
        distTags &&
        Object.entries(distTags)
          .slice(0, 8)
          .map(([tag, version]) => `${tag} ${version}`)
          .join(', '),
      Advisories: listed
        ? listed.length > 0
          ? listed
          : 'none'
        : muted(`unknown${advisoriesError ? `: ${advisoriesError}` : ''}`),
    }),
  );
}

function copiesCard({ graph }: PageContext, pkg: Package): Child {
  const others = graph.packages.filter((other) => other !== pkg && other.name === pkg.name && pkg.name !== null);
  if (others.length === 0) return null;
  return card(
    plural(others.length, 'other copy', 'other copies'),
    h('a', { class: 'as-query', href: route('duplicates', pkg.name) }, 'What can go'),
    table(
      others,
      [
        { cell: (other) => [packageLink(other, other.version ?? 'no version'), tagBadges(other)], style: 'tight' },
        { cell: ({ path }) => path, style: 'path' },
      ],
      4,
    ),
  );
}

/** For what is below the fold, so that the rest of the page does not wait for it. */
function afterPaint(draw: () => Node | Promise<Node>): HTMLElement {
  const place = h('div');
  requestAnimationFrame(() => setTimeout(async () => place.isConnected && place.append(await draw())));
  return place;
}

function readmeCard(context: PageContext, pkg: Package): HTMLElement {
  if (!context.graph.meta.collected.readmes)
    return card('README', null, note('READMEs are not in this report. ', howToGet(context, 'readmes')));
  return card(
    'README',
    null,
    afterPaint(async () => {
      // Its libraries take a while to start, which the overview should not wait for.
      const { readmeView } = await import('../parts/readme.js');
      const { file, text } = readmeOf(pkg);
      return file === null || text === null ? note('It ships no README.') : readmeView({ file, text });
    }),
  );
}

function render(context: PageContext): Child[] {
  const { graph, whole, ref } = context;
  const pkg =
    packageAt(graph, ref ?? '.') ??
    graph.packages.filter(({ name }) => name === ref).sort((a, b) => sortDepth(a) - sortDepth(b))[0];
  if (!pkg)
    return [
      empty(
        'No such package',
        packageAt(whole, ref ?? '.')
          ? `${ref} is outside the scope that is chosen in the sidebar.`
          : `Nothing is installed at ${ref}.`,
        h('a', { href: route('packages') }, 'See all packages'),
      ),
    ];
  const { description } = pkg.packageJson;
  const deprecated = recordOf(pkg).registry?.deprecated;
  const self = `findOne(${literal(pkg.path)})`;
  document.title = `${labelOf(pkg)} · ${graph.root.name ?? 'depquery'}`;
  return [
    pageHeader(
      [
        pkg.name ?? labelOf(pkg),
        pkg.version && badge(pkg.version, 'accent'),
        pkg.kind !== 'installed' && badge(pkg.kind, 'good'),
        tagBadges(pkg),
        pkg.name !== null && star(context, pkg.name),
      ],
      typeof description === 'string' && description,
    ),
    deprecated && callout('warn', h('b', null, 'Deprecated. '), deprecated),
    sizeStats(pkg),
    pkg !== graph.root && card('Why it is here', `${self}.why()`, whyGraph(context, pkg)),
    planCard(context, pkg),
    columns(
      h('div', 'stacked', factsCard(context, pkg), registryCard(context, pkg), copiesCard(context, pkg)),
      h(
        'div',
        'stacked',
        card(`Dependencies (${pkg.deps.length})`, `${self}.deps`, edgeTable(pkg.deps, 'to', 8)),
        card(`Dependents (${pkg.dependents.length})`, `${self}.dependents`, edgeTable(pkg.dependents, 'from', 8)),
      ),
    ),
    readmeCard(context, pkg),
    card(
      graph.meta.source === 'lockfile' && pkg.kind === 'installed'
        ? 'What the lockfile has of its package.json'
        : 'package.json',
      `${self}.packageJson`,
      afterPaint(() => drawView(context, { view: 'struct', expanded: 1 }, { value: pkg.packageJson })),
    ),
  ];
}

export const packagePage: Page = { id: 'package', title: 'Package', render };
