import { posix } from 'node:path';
import type { Undeclared } from '../../../prepare/analyses/undeclared.js';
import { describeImport, importNotes, remedyText } from '../../../prepare/analyses/undeclared-wording.js';
import { queries } from '../../../prepare/queries.js';
import { formatNumber, labelOf, plural } from '../../base/format.js';
import { patchHint } from '../output/fixes.js';
import { firstOf, sections, wrap } from '../output/layout.js';
import { commandText } from '../output/phrases.js';
import { question } from '../question.js';

export const undeclared = question<Undeclared[], { all?: boolean }>({
  usage: 'undeclared',
  describe: 'Imports of packages that are not declared, which work only by luck',
  options: { all: { type: 'boolean', describe: 'Check the installed packages too' } },
  examples: [['undeclared --all', "Find what would break on a move to pnpm or Plug'n'Play"]],
  query: ({ all }) => queries.undeclared(all),
  print(findings, screen, { all }) {
    const next = all
      ? []
      : wrap(screen, `To check the installed packages too: ${commandText(screen, 'undeclared', '--all')}`);
    if (findings.length === 0) return [screen.green('No undeclared imports.'), ...next];
    const soft = findings.filter(({ inTry, typeOnly }) => inTry || typeOnly).length;
    const summary = `${plural(findings.length, 'undeclared import')}${soft > 0 ? `. Of these, ${formatNumber(soft)} ${soft === 1 ? 'is' : 'are'} inside a try block or only for types` : ''}.`;
    const { shown, more } = firstOf(screen, findings, 7);
    const blocks = shown.map((item) => {
      const place = `${posix.join(item.package.path, item.file)}:${item.line}${item.count > 1 ? ` and ${item.count - 1} more` : ''}`;
      const notes = importNotes(item);
      return [
        ...wrap(screen, `${labelOf(item.package)} imports ${screen.bold(item.name)}${describeImport(item)}`, 0, 2),
        `  ${screen.dim(place)}${notes && screen.yellow(` (${notes})`)}`,
        `  ${remedyText(item)} ${screen.cyan(item.remedy.snippet)}`,
      ];
    });
    const hint = patchHint(
      screen,
      findings.flatMap(({ fixes }) => fixes),
      'undeclared',
      ...(all ? ['--all'] : []),
    );
    return sections(wrap(screen, screen.bold(summary)), ...blocks, more, [...hint, ...next]);
  },
  fixes: (findings) => findings.flatMap(({ fixes }) => fixes),
  rows: (findings) =>
    // Scripts may read CSV by position, so later fields go after the remedy.
    findings.map(({ remedy, installed, maybeAlias, lazy, fixes: _, ...finding }) => ({
      ...finding,
      remedy: `${remedy.file}: ${remedy.snippet}`,
      installed,
      maybeAlias,
      lazy,
    })),
});
