// Wording that several commands share.
import { labelOf } from '../../../prepare/format.js';
import type { PackageRef } from '../../../prepare/query/plain.js';
import type { EdgeStatus, PackageRecord } from '../../model/types.js';
import type { Screen } from './screen.js';

const TAGS = ['dev', 'optional', 'bundled', 'extraneous'] as const;
const CHAIN_ENDS = 4;

export type Tagged = Partial<Pick<PackageRecord, (typeof TAGS)[number]>>;

export function tagsOf(pkg: Tagged): string {
  return TAGS.filter((tag) => pkg[tag]).join(', ');
}

export function statusText(screen: Screen, status: EdgeStatus): string {
  if (status === 'ok') return '';
  return status === 'missing' || status === 'invalid' ? screen.red(status) : screen.yellow(status);
}

export function chainText(chain: PackageRef[]): string {
  const labels = chain.map((pkg, at) => (at === 0 ? (pkg.name ?? labelOf(pkg)) : labelOf(pkg)));
  const hidden = labels.length - 2 * CHAIN_ENDS;
  if (hidden > CHAIN_ENDS) labels.splice(CHAIN_ENDS, hidden, `(${hidden} more)`);
  return labels.join(' › ');
}

/** A command the user can paste. */
export function commandText(screen: Screen, ...words: string[]): string {
  const quoted = words.map((word) => (/^[\w@./=,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`));
  return screen.cyan(['depquery', ...quoted].join(' '));
}
