// `--from-file`: reads the list, and accounts for every line of it.

import { type ListReview, reviewList } from '../../prepare/analyses/listed.js';
import type { Graph } from '../../prepare/graph/types.js';
import { DepqueryError } from '../base/errors.js';
import { formatNumber, listSome, plural } from '../base/format.js';
import { parsePackageList } from '../io/package-list.js';
import { readText } from '../io/text.js';
import { readStdin } from './input.js';
import type { Review } from './question.js';

const NAMES_SHOWN = 5;
const LINE_SHOWN = 60;
const FORMS = 'Write name@version, or start the line with # to make it a comment';

/** The folder that the user stands in, or the settings, can narrow a project without any flag. */
function scopeSentences({ meta: { scope } }: Graph): string[] {
  return [
    ...(scope.workspace === null ? [] : [`Only the workspace ${scope.workspace} was checked.`]),
    ...(scope.workspaces ? ['Only some of the workspaces were checked.'] : []),
    ...(scope.prod ? ['Development dependencies were not checked.'] : []),
  ];
}

function summaryOf(label: string, { found, inOtherVersions, absent, doubts }: ListReview, unread: number): string {
  const count = (names: string[], what: string): string =>
    `${formatNumber(names.length)} ${what}${names.length > 0 ? ` (${listSome(names, NAMES_SHOWN)})` : ''}`;
  const total = found.length + inOtherVersions.length + absent.length;
  return [
    `${label} names ${plural(total, 'package')}: ${count(found, 'found')},`,
    `${count(inOtherVersions, 'found only in other versions')}, ${count(absent, 'not found')}.`,
    ...(unread > 0 ? [`${plural(unread, 'line')} could not be read.`] : []),
    ...(unread > 0 || doubts.length > 0 ? ['This check is incomplete.'] : []),
  ].join(' ');
}

export async function readListed(file: string, given: string[]): Promise<{ packages: string[]; review: Review }> {
  const label = file === '-' ? 'stdin' : file;
  const text = file === '-' ? await readStdin() : readText(file, 'package list');
  if (text === null) throw new DepqueryError(`${file}: no such file.`);
  const { specs, unreadable } = parsePackageList(text);
  const faults = unreadable.map(({ line, text: written }) => {
    const shown = written.length > LINE_SHOWN ? `${written.slice(0, LINE_SHOWN)}…` : written;
    return `${label}:${line}: cannot read "${shown}" as a package. ${FORMS}`;
  });
  if (specs.length === 0)
    throw new DepqueryError(faults.length > 0 ? `${faults[0]}.` : `${label} names no package, so nothing was checked.`);
  const packages = [...given, ...specs];
  return {
    packages,
    review(graph) {
      const review = reviewList(graph, packages);
      const source = given.length > 0 ? `With the arguments, ${label}` : label;
      const summary = [summaryOf(source, review, faults.length), ...scopeSentences(graph)].join(' ');
      return { summary, gaps: [...faults, ...review.doubts] };
    },
  };
}
