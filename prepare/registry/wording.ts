// Sentences about registry findings, shared by the terminal and the browser.

import { formatNumber, labelOf, listSome, plural } from '../../src/base/format.js';
import { unique } from '../../src/base/util.js';
import { wantedBy } from '../analyses/wording.js';
import type { Plain } from '../query/plain.js';
import type { Finding } from './audit.js';
import type { Outdated } from './outdated.js';

export function formatAge(days: number | null): string {
  if (days === null) return 'unknown';
  if (days < 60) return plural(days, 'day');
  return days < 730 ? plural(Math.round(days / 30.4), 'month') : plural(Math.floor(days / 365), 'year');
}

export function changeText({ status, change, breaking }: Pick<Outdated, 'status' | 'change' | 'breaking'>): string {
  if (status !== 'outdated') return status === 'missing' ? 'not installed' : status === 'current' ? '' : status;
  return breaking && change !== 'major' ? `${change}, breaking` : (change ?? '');
}

export function updateAdvice({ fix, heldBy, direct }: Plain<Outdated>): string {
  if (fix === 'refresh') return 'a refresh is enough';
  if (fix !== 'range') return fix === 'bundled' ? 'bundled' : '';
  return direct ? 'change your range' : `held by ${listSome(unique(heldBy.map(({ from }) => labelOf(from))), 1)}`;
}

export function outdatedSummary(rows: Plain<Outdated>[]): string {
  const count = (label: string, test: (row: Plain<Outdated>) => boolean): string[] => {
    const { length } = rows.filter(test);
    return length > 0 ? [`${formatNumber(length)} ${label}`] : [];
  };
  const kinds = [
    ...count('breaking', ({ breaking }) => breaking),
    ...['minor', 'patch', 'prerelease'].flatMap((kind) =>
      count(kind, ({ change, breaking }) => change === kind && !breaking),
    ),
  ];
  const parts = [
    ...count(`outdated (${kinds.join(', ')})`, ({ status }) => status === 'outdated'),
    ...count('not installed', ({ status }) => status === 'missing'),
    ...count('deprecated', ({ deprecated }) => deprecated !== null),
    ...count('ahead of latest', ({ status }) => status === 'ahead'),
    ...count('unknown', ({ status }) => status === 'unknown'),
  ];
  return parts.length > 0 ? `${parts.join(', ')}.` : 'Everything is up to date.';
}

export function fixAdvice({ fixInRange, fixedIn, heldBy }: Plain<Finding>): string {
  if (fixInRange) return `A version within range fixes it${fixedIn ? ` (${fixedIn})` : ''}: refresh the lockfile.`;
  if (fixInRange === null)
    return `${fixedIn ? `Fixed in ${fixedIn}. ` : ''}Whether a version within range fixes it is unknown.`;
  return fixedIn ? `Fixed in ${fixedIn}, but ${wantedBy(heldBy)}.` : 'No later version fixes it.';
}
