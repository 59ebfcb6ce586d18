import { formatBytes } from '../../base/format.js';
import { isStdout, writeAtomically } from '../../io/write.js';
import { gapsOfModel, modelOf } from '../../session/session.js';
import type { Command } from '../command.js';
import { EXPLORER_OPTIONS, type ExplorerArgs, explorerPage, openExplorerInput } from '../explorer.js';
import { reportGaps, reportWarnings } from '../input.js';
import { notice, writeLines } from '../terminal.js';

const DEFAULT_FILE = 'depquery-report.html';

export const report: Command<ExplorerArgs & { output?: string }> = {
  usage: 'report',
  describe: 'Write the explorer as one HTML file that needs no network',
  options: {
    output: { type: 'string', alias: 'o', describe: `The file to write; the default is ${DEFAULT_FILE}` },
    ...EXPLORER_OPTIONS,
  },
  examples: [
    ['report -o report.html', 'A file to mail or attach'],
    ['report -o report.html --base origin/main --online', 'With what changed, and registry data'],
  ],
  async run(args) {
    const { output = DEFAULT_FILE } = args;
    const session = await openExplorerInput(args);
    const html = await explorerPage(session, args, false);
    reportWarnings(modelOf(await session.graph()));
    if (isStdout(output)) await writeLines([html]);
    else {
      writeAtomically(output, html);
      notice(`Wrote ${output}: ${formatBytes(Buffer.byteLength(html))}.`);
    }
    return reportGaps(await gapsOfModel(session)) ? 2 : 0;
  },
};
