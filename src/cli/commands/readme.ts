import type { PackageReadme } from '../../../prepare/analyses/files.js';
import { explainChoice } from '../../../prepare/analyses/find.js';
import { queries } from '../../../prepare/queries.js';
import { labelOf } from '../../base/format.js';
import { escapeLine, escapeText } from '../output/escape.js';
import { question } from '../question.js';

function linesOf({ text }: PackageReadme): string[] {
  return text === null ? [] : escapeText(text).trimEnd().split('\n');
}

export const readme = question<PackageReadme, { package: string }>({
  usage: 'readme <package>',
  describe: 'The README of the installed version',
  positionals: { package: 'A name with an optional @range, or a path' },
  examples: [['readme express | less', 'Read it page by page']],
  query: (args) => queries.readme(args.package),
  remark: (result, graph, args) =>
    result.text === null
      ? `${escapeLine(labelOf(result))} ships no README.`
      : explainChoice(graph, args.package, result),
  textByDefault: true,
  printText(result, screen) {
    let inCode = false;
    return linesOf(result).map((line) => {
      const isFence = /^\s*(```|~~~)/.test(line);
      if (isFence) inCode = !inCode;
      return isFence ? screen.dim(line) : !inCode && /^#{1,6} /.test(line) ? screen.bold(line) : line;
    });
  },
  // Indented, it is one block of code, whatever HTML it holds.
  markdown: (result) => linesOf(result).map((line) => `    ${line}`),
  findings: ({ text }) => (text === null ? 0 : 1),
});
