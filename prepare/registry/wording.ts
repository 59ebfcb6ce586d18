// Sentences about registry findings, shared by the terminal and the browser.

import { formatNumber, labelOf, listSome, plural } from '../../src/base/format.js';
import { unique } from '../../src/base/util.js';
import { wantedBy } from '../analyses/wording.js';
import type { Plain } from '../query/plain.js';
import type { Finding } from './audit.js';
import type { AuditCoverage } from './coverage.js';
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

function obstacleText({ fix, heldBy, direct }: Plain<Outdated>): string {
  if (fix === 'refresh') return 'a refresh is enough';
  if (fix !== 'range') return fix === 'bundled' ? 'bundled' : '';
  return direct ? 'change your range' : `held by ${listSome(unique(heldBy.map(({ from }) => labelOf(from))), 1)}`;
}

export function ageText({ heldByAge }: Pick<Outdated, 'heldByAge'>): string {
  return heldByAge === null ? '' : `${heldByAge} is too young`;
}

export function updateAdvice(row: Plain<Outdated>): string {
  return [obstacleText(row), ageText(row)].filter(Boolean).join('; ');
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
    ...count('held back by age', ({ heldByAge }) => heldByAge !== null),
    ...count('deprecated', ({ deprecated }) => deprecated !== null),
    ...count('ahead of latest', ({ status }) => status === 'ahead'),
    ...count('unknown', ({ status }) => status === 'unknown'),
  ];
  return parts.length > 0 ? `${parts.join(', ')}.` : 'Everything is up to date.';
}

function rangeAdvice({ fixInRange, fixedIn, heldBy, heldByAge }: Plain<Finding>): string {
  const action = heldByAge ? '' : ': refresh the lockfile';
  if (fixInRange) return `A version within range fixes it${fixedIn ? ` (${fixedIn})` : ''}${action}.`;
  if (fixInRange === null)
    return `${fixedIn ? `Fixed in ${fixedIn}. ` : ''}Whether a version within range fixes it is unknown.`;
  return fixedIn ? `Fixed in ${fixedIn}, but ${wantedBy(heldBy)}.` : 'No later version fixes it.';
}

export function fixAdvice(finding: Plain<Finding>): string {
  const age = " The fix is held back by age: wait, or exempt it from your package manager's release-age gate.";
  return rangeAdvice(finding) + (finding.heldByAge ? age : '');
}

export function coverageText({ checked, notFromRegistry, extraneous, unknown }: AuditCoverage): string {
  const names = listSome(unique(notFromRegistry.map((pkg) => pkg.name ?? pkg.path)), 3);
  const parts = [
    `${formatNumber(checked.length)} checked`,
    `${formatNumber(notFromRegistry.length)} not from a registry${names && ` (${names})`}`,
    ...(extraneous.length > 0 ? [`${formatNumber(extraneous.length)} extraneous and not checked`] : []),
    `${formatNumber(unknown.length)} unknown`,
  ];
  const total = checked.length + notFromRegistry.length + extraneous.length + unknown.length;
  return `Of ${plural(total, 'package')}: ${parts.join(', ')}.`;
}
