import { formatBytes, plural } from '../../../prepare/format.js';
import { internalsOf } from '../../../prepare/graph/internals.js';
import { allRegistryGaps } from '../../../prepare/registry/need.js';
import type { Topic } from '../../model/types.js';
import { writeAtomically } from '../../model/write.js';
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
  describe: 'Save the model, to query or compare later',
  options: {
    output: { type: 'string', alias: 'o', describe: 'The file to write; without it, stdout' },
    readmes: { type: 'boolean', describe: 'Include READMEs' },
    imports: { type: 'boolean', describe: "Include every package's imports, for undeclared" },
    ...INPUT_OPTIONS,
    ...ONLINE_OPTIONS,
  },
  examples: [
    ['collect -o model.json', 'Save the model'],
    ['duplicates --model model.json', 'Any command reads it'],
  ],
  async run(args) {
    const session = await openInput(args, { wholeProject: true, expectSizes: true });
    const topics: Topic[] = ['entries', 'sizes'];
    if (args.readmes) topics.push('readmes');
    if (args.imports) topics.push('imports');
    if (args.online) topics.push('registry');
    await session.collect(topics);
    const { model } = internalsOf(session.graph());
    const json = escapeText(JSON.stringify(model));
    reportWarnings(model);
    if (args.output === undefined || args.output === '-') await writeLines([json]);
    else {
      writeAtomically(args.output, `${json}\n`);
      notice(
        `Wrote ${args.output}: ${plural(model.packages.length, 'package')}, ${formatBytes(Buffer.byteLength(json))}.`,
      );
    }
    return reportGaps(args.online ? allRegistryGaps(session.graph()) : []) ? 2 : 0;
  },
};
