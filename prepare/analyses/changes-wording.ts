// Sentences about changes, shared by the terminal, Markdown and the browser.

import { formatBytes, formatNumber, listSome, plural } from '../../src/base/format.js';
import { unique } from '../../src/base/util.js';
import type { Download } from '../../src/model/types.js';
import type { Change, Changes, DuplicateChange } from './changes.js';
import { ORIGIN_CHANGES, type OriginChange } from './changes-origins.js';
import type { ProblemChange } from './changes-problems.js';

export const CHANGE_KINDS = ['added', 'removed', 'upgraded', 'downgraded'] as const;

const ORIGIN_LABELS: Record<OriginChange['changed'][number], string> = {
  hash: 'Same version, another hash',
  'hash-removed': 'Same version, hash removed',
  address: 'Same version, another address',
  'hash-kind': 'Same version, another kind of hash',
};

function labelOfChange({ name, version }: OriginChange): string {
  return version === null ? name : `${name}@${version}`;
}

function placeText({ type, url }: Download): string {
  return url ?? (type === 'registry' ? 'its registry' : `a ${type}`);
}

function originTexts({ changedOrigins }: Changes, kind: OriginChange['changed'][number]): string[] {
  return unique(
    (changedOrigins ?? [])
      .filter(({ changed }) => changed.includes(kind))
      .map(
        (item) =>
          labelOfChange(item) + (kind === 'address' ? ` (${placeText(item.before)} → ${placeText(item.after)})` : ''),
      ),
  );
}

export function changeSummary(changes: Changes): string {
  const counts = CHANGE_KINDS.filter((kind) => changes[kind].length > 0).map(
    (kind) => `${formatNumber(changes[kind].length)} ${kind}`,
  );
  const reissued = unique((changes.changedOrigins ?? []).map(labelOfChange)).length;
  if (reissued > 0) counts.push(`${formatNumber(reissued)} with another hash or address`);
  return counts.length > 0 ? counts.join(', ') : 'No package changed';
}

export function versionsText({ before, after }: Change): string {
  return before !== null && after !== null ? `${before} → ${after}` : (after ?? before ?? '');
}

export function causeText({ direct, via }: Change): string {
  return direct ? 'direct' : listSome(via, 3);
}

/** Empty for a package that has none. */
export function platformsText({ platformPackages }: Change): string {
  const { size } = new Set(platformPackages.map(({ name }) => name));
  return size > 0 ? `+${plural(size, 'platform package')}` : '';
}

export interface ProblemList {
  title: string;
  field: 'newProblems' | 'curedProblems';
  problems: ProblemChange[];
}

/** Those that are not empty. */
export function problemLists({ newProblems, curedProblems }: Changes): ProblemList[] {
  const lists: ProblemList[] = [
    { title: 'New problems', field: 'newProblems', problems: newProblems ?? [] },
    { title: 'Cured problems', field: 'curedProblems', problems: curedProblems ?? [] },
  ];
  return lists.filter(({ problems }) => problems.length > 0);
}

export interface Highlight {
  label: string;
  text: string;
  /** A reviewer should look at it. */
  attention: boolean;
}

export function highlightsOf(changes: Changes, most: number): Highlight[] {
  const { size, minimumNode: node, newLicenses, newInstallScripts, newDuplicates, curedDuplicates } = changes;
  const listed = (label: string, items: string[] | undefined, attention = true): Highlight[] =>
    items?.length ? [{ label, text: listSome(items, most), attention }] : [];
  const withVersions = ({ name, after }: DuplicateChange): string => `${name} (${after.join(', ')})`;
  const grown = size ? size.after - size.before : 0;
  const unknown = Object.entries({
    size,
    'minimum Node': node,
    licenses: newLicenses,
    'install scripts': newInstallScripts,
    origins: changes.changedOrigins,
    problems: changes.newProblems,
    ...(changes.problemsCompared === 'peer-conflicts' && { 'problems other than peer conflicts': null }),
  });
  return [
    ...ORIGIN_CHANGES.flatMap((kind) => listed(ORIGIN_LABELS[kind], originTexts(changes, kind))),
    ...listed(
      'Size',
      size && grown !== 0
        ? [`${formatBytes(size.before)} → ${formatBytes(size.after)} (${grown > 0 ? '+' : ''}${formatBytes(grown)})`]
        : [],
      false,
    ),
    ...listed(
      'Minimum Node',
      node && node.before !== node.after
        ? [[node.before, node.after].map((item) => (item === '0.0.0' ? 'any' : (item ?? 'none fits'))).join(' → ')]
        : [],
    ),
    ...listed(
      'New licenses',
      newLicenses?.map(({ license, packages }) => `${license ?? 'none'} (${listSome(packages, 2)})`),
    ),
    ...listed('License not recorded', changes.unknownLicenses),
    ...listed(
      'New install scripts',
      newInstallScripts?.map(({ name, version }) => `${name}@${version}`),
    ),
    ...listed('New duplicates', newDuplicates.map(withVersions)),
    ...listed(
      'Cured duplicates',
      curedDuplicates.map(({ name, after }) => `${name} (now only ${after.join(', ')})`),
      false,
    ),
    ...listed(
      'Not recorded, so not compared',
      unknown.flatMap(([label, value]) => (value === null ? [label] : [])),
      false,
    ),
  ];
}
