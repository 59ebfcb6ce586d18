import { formatBytes, plural } from '../../base/format.js';
import { isStdout, writeAtomically } from '../../io/write.js';
import { gapsOfModel, scopedModel } from '../../session/session.js';
import type { Command } from '../command.js';
import { openInput, reportGaps, reportWarnings } from '../input.js';
import { INPUT_OPTIONS, ONLINE_OPTIONS } from '../options.js';
import { escapeText } from '../output/escape.js';
import { notice, writeLines } from '../terminal.js';

interface Args {
  output?: string;
  readmes?: boolean;
  imports?: boolean;
}

export const collect: Command<Args> = {
  usage: 'collect',
  describe: 'Save what is known of the project as a model, to query or compare later',
  options: {
    output: { type: 'string', alias: 'o', describe: 'Write to this file instead of stdout' },
    readmes: { type: 'boolean', describe: 'Include READMEs' },
    imports: { type: 'boolean', describe: 'Include the imports of every package, which "undeclared" needs' },
    ...INPUT_OPTIONS,
    ...ONLINE_OPTIONS,
  },
  examples: [
    ['collect -o model.json', 'Save the model'],
    ['duplicates --model model.json', 'Ask the saved model instead of the project'],
  ],
  async run(args) {
    const session = await openInput(args, { followCwd: false, expectSizes: true });
    const model = await scopedModel(session);
    const json = escapeText(JSON.stringify(model));
    reportWarnings(model);
    if (args.output === undefined || isStdout(args.output)) await writeLines([json]);
    else {
      writeAtomically(args.output, `${json}\n`);
      notice(
        `Wrote ${args.output}: ${plural(model.packages.length, 'package')}, ${formatBytes(Buffer.byteLength(json))}.`,
      );
    }
    return reportGaps(await gapsOfModel(session)) ? 2 : 0;
  },
};
