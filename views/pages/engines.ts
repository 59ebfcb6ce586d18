import type { Demand, Engine, EngineNeeds } from '../../prepare/analyses/engines.js';
import { reasonsOf, unrecordedIn } from '../../prepare/graph/gaps.js';
import { literal, queries } from '../../prepare/queries.js';
import { formatNumber, plural } from '../../src/base/format.js';
import { sum } from '../../src/base/util.js';
import type { Child } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import { fixView } from '../parts/fix.js';
import { callout, card, code, pageHeader, type Stat, stats } from '../parts/layout.js';
import { packageLinks } from '../parts/links.js';
import { gapsCallout } from '../parts/registry.js';
import { table } from '../parts/table.js';
import { tabs } from '../parts/tabs.js';

const MOST_TABS = 8;

function minimumStat(label: string, { minimum, range }: EngineNeeds): Stat {
  if (minimum === null) return { label, value: 'none fits', detail: 'see the conflict below', tone: 'bad' };
  return { label, value: minimum === '0.0.0' ? 'any' : minimum, detail: range };
}

function render({ graph, ask, ref }: PageContext): Child[] {
  const all = ask<Record<string, Engine>>(queries.engines());
  const names = Object.keys(all).slice(0, MOST_TABS);
  const name = ref !== null && Object.hasOwn(all, ref) ? ref : 'node';
  const engine = all[name];
  const demands = (
    title: string,
    field: 'conflicts' | 'contradicts' | 'ranges' | 'platformOnly' | 'unreadable',
  ): Child =>
    engine[field].length > 0 &&
    card(
      title,
      `${queries.engines()}[${literal(name)}].${field}`,
      table(
        engine[field],
        [
          { title: 'Range', cell: ({ range }) => code(range), style: 'grow' },
          { title: 'Packages', cell: ({ packages }) => formatNumber(packages.length), style: 'number wide' },
          { cell: ({ packages }) => packageLinks(packages, 2) },
        ],
        15,
      ),
    );
  const countOf = (list: Demand[]): number => sum(list, ({ packages }) => packages.length);
  const against = countOf(engine.contradicts);
  const verdict =
    against > 0 ? `${plural(against, 'package contradicts', 'packages contradict')} it` : 'every package supports it';

  return [
    pageHeader(
      'Engines',
      'The versions that every installed package accepts.',
      names.length > 1 &&
        tabs(
          names.indexOf(name),
          names.map((item) => [item, route('engines', item)]),
        ),
    ),
    gapsCallout(reasonsOf(unrecordedIn(graph, 'engines'))),
    stats(minimumStat(`Minimum ${name}`, engine), minimumStat('In production', engine.production), {
      label: 'Your package.json says',
      value: engine.declared ?? 'nothing',
      detail: engine.declared && verdict,
      tone: against > 0 ? 'warn' : 'plain',
    }),
    engine.floor.length > 0 && callout('plain', 'The minimum is set by ', packageLinks(engine.floor, 4), '.'),
    engine.fixes.map(fixView),
    against > 0 &&
      engine.production.contradicts.length === 0 &&
      callout('plain', 'Only development needs the packages below, so your users are not affected.'),
    demands('These cannot hold together', 'conflicts'),
    demands(`Not all of your range, ${engine.declared}`, 'contradicts'),
    demands('Who asks for what', 'ranges'),
    demands('Optional and for one platform, so not counted', 'platformOnly'),
    demands('Not a range, so not counted', 'unreadable'),
  ];
}

export const engines: Page = {
  id: 'engines',
  title: 'Engines',
  icon: 'M7 7h10v10H7zM10 3v4M14 3v4M10 17v4M14 17v4M3 10h4M3 14h4M17 10h4M17 14h4',
  render,
};
