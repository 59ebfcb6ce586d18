import type { Overview } from '../../prepare/analyses/overview.js';
import type { Problem } from '../../prepare/analyses/problem.js';
import type { SizeReport } from '../../prepare/analyses/size.js';
import { PROBLEM_TITLES } from '../../prepare/analyses/wording.js';
import { queries } from '../../prepare/queries.js';
import { formatBytes, formatNumber, listSome, plural } from '../../src/base/format.js';
import type { Meta } from '../../src/model/types.js';
import { type Child, h } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import { fileTypeBar } from '../parts/file-types.js';
import {
  badge,
  callout,
  card,
  columns,
  muted,
  note,
  openAsQuery,
  pageHeader,
  stats,
  type Tone,
} from '../parts/layout.js';
import { packageLink, tagBadges } from '../parts/links.js';
import { bar, bytesColumn, table } from '../parts/table.js';

function numbers({ counts, size, duplicates, node, problems }: Overview): HTMLElement {
  const minimum = (version: string | null): string =>
    version === null ? 'none fits' : version === '0.0.0' ? 'any' : version;
  return stats(
    {
      label: 'Packages',
      value: formatNumber(counts.packages),
      detail: `${formatNumber(counts.direct)} direct, ${formatNumber(counts.production)} in production`,
      href: route('packages'),
    },
    {
      label: 'Size',
      value: formatBytes(size?.total),
      detail: size ? `${formatBytes(size.production)} in production` : 'needs an install',
      href: route('sizes'),
    },
    {
      label: 'Duplicates',
      value: formatNumber(duplicates.names),
      detail: duplicates.wasted === null ? 'names installed twice or more' : `${formatBytes(duplicates.wasted)} wasted`,
      href: route('duplicates'),
    },
    {
      label: 'Minimum Node',
      value: node ? minimum(node.minimum) : 'unknown',
      detail: node ? `${minimum(node.production)} in production` : 'needs an install',
      href: route('engines'),
    },
    {
      label: 'Problems',
      value: formatNumber(problems.count),
      detail:
        problems.count > 0
          ? listSome(
              problems.byType.map(({ type }) => type),
              2,
            )
          : 'none found',
      href: route('problems'),
      tone: problems.count > 0 ? 'bad' : 'good',
    },
  );
}

function nextSteps({ ask, graph }: PageContext, { duplicates, node }: Overview): Child {
  const steps: [Tone, string, string, string][] = [];
  const add = (
    tone: Tone,
    label: string,
    count: number | null | undefined,
    text: (count: number) => string,
    href: string,
  ): void => {
    if (count) steps.push([tone, label, text(count), href]);
  };
  const { collected } = graph.meta;
  const countOf = (query: string): number => ask<unknown[]>(query).length;
  for (const { type, message } of ask<Problem[]>(queries.problems()).slice(0, 2))
    steps.push(['bad', PROBLEM_TITLES[type], message, route('problems')]);
  add(
    'bad',
    'Advisories',
    collected.registry ? countOf('packages.[registry.advisories]') : 0,
    (count) => `${plural(count, 'package has', 'packages have')} a security advisory`,
    route('advisories'),
  );
  add(
    'warn',
    'Engines',
    node?.contradictions,
    (count) => `${plural(count, 'package does', 'packages do')} not support all of your Node range, ${node?.declared}`,
    route('engines'),
  );
  add(
    'warn',
    'Peers',
    countOf('duplicates.[peer]'),
    (count) =>
      `${plural(count, 'package')} that others take as a peer ${count === 1 ? 'is' : 'are'} installed more than once`,
    route('duplicates'),
  );
  add(
    'good',
    'Dedupe',
    duplicates.removable,
    (count) => `${plural(count, 'duplicate has', 'duplicates have')} a copy that can go without breaking a range`,
    route('duplicates', null, { show: 'removable' }),
  );
  add(
    'warn',
    'Licenses',
    collected.licenses ? countOf('licenses.[not spdx].packages') : 0,
    (count) => `${plural(count, 'package has', 'packages have')} no known license`,
    route('licenses'),
  );
  add(
    'plain',
    'Scripts',
    collected.installScripts ? countOf('packages.[kind = "installed" and installScripts]') : 0,
    (count) => `${plural(count, 'package runs', 'packages run')} a script on install`,
    route('packages', null, { use: 'scripts' }),
  );
  if (steps.length === 0) return null;
  return card(
    'Worth a look',
    null,
    table(
      steps,
      [
        { cell: ([tone, label]) => badge(label, tone), style: 'tight shrink' },
        { cell: ([, , text, href]) => h('a', { class: 'quiet', href }, text) },
      ],
      steps.length,
      () => steps.map(([, topic, finding]) => ({ topic, finding })),
    ),
  );
}

function planNotice({ plan }: Meta): Child {
  if (!plan) return null;
  const steps = [...plan.packages, ...plan.remove.map((name) => `without ${name}`)].join(', ');
  return callout(
    'warn',
    h('b', null, 'This is an estimate. '),
    `It is the tree that depquery expects after a planned change: ${steps}.`,
  );
}

function render(context: PageContext): Child[] {
  const result = context.ask<Overview>(queries.overview());
  const { heaviest, duplicates, counts } = result;
  const { prod, workspace } = context.graph.meta.scope;
  const how = [
    result.packageManager,
    result.source === 'lockfile' ? 'read from the lockfile' : result.layout && `${result.layout} layout`,
  ];
  const subtitle = [
    ...how,
    counts.workspaces > 0 && plural(counts.workspaces, 'workspace'),
    workspace && `only ${workspace}`,
    prod && 'production only',
  ];
  const all = (page: string): HTMLElement => h('a', { class: 'as-query', href: route(page) }, 'See all');
  return [
    pageHeader(
      [result.name ?? 'Project', result.version && badge(result.version)],
      subtitle.filter(Boolean).join(' · '),
      openAsQuery(queries.overview()),
    ),
    planNotice(context.graph.meta),
    numbers(result),
    nextSteps(context, result),
    columns(
      heaviest &&
        heaviest.length > 0 &&
        card(
          'Dropping a dependency frees',
          all('sizes'),
          table(heaviest, [
            { cell: (row) => [packageLink(row), tagBadges({ dev: row.type === 'dev' })] },
            { cell: ({ frees }) => bar(frees, heaviest[0].frees), style: 'grow' },
            bytesColumn(null, ({ frees }) => frees),
          ]),
        ),
      card(
        'Worst duplicates',
        all('duplicates'),
        duplicates.worst.length === 0
          ? note('Every package is installed once.')
          : table(duplicates.worst, [
              { cell: ({ name }) => h('a', { href: route('duplicates', name) }, name) },
              {
                cell: ({ copies, versions }) =>
                  muted(`${copies.length} copies of ${plural(versions.length, 'version')}`),
              },
              { cell: ({ wasted }) => (wasted === null ? '' : formatBytes(wasted)), style: 'number' },
            ]),
      ),
    ),
    result.size &&
      result.size.total > 0 &&
      card(
        'What the bytes are',
        `${queries.size()}.byType`,
        fileTypeBar(context.ask<SizeReport>(queries.size()).byType),
      ),
  ];
}

export const overview: Page = {
  id: 'default',
  title: 'Overview',
  icon: 'M4 4h7v9H4zM15 4h5v5h-5zM15 13h5v7h-5zM4 17h7v3H4z',
  render,
};
