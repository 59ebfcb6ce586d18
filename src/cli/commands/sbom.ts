import { plural } from '../../base/format.js';
import { isStdout, writeAtomically } from '../../io/write.js';
import type { Sbom, SbomSpec } from '../../session/compliance/sbom.js';
import type { Command } from '../command.js';
import { openInput, reportGaps, reportWarnings } from '../input.js';
import { INPUT_OPTIONS } from '../options.js';
import { escapeLine } from '../output/escape.js';
import { toJson } from '../output/formats.js';
import { notice, writeLines } from '../terminal.js';
import { tunedForScan } from '../tuning.js';

interface Args {
  spec?: SbomSpec;
  output?: string;
}

export const sbom: Command<Args> = {
  usage: 'sbom',
  describe: 'Write a software bill of materials',
  options: {
    spec: { type: 'string', choices: ['cyclonedx', 'spdx'], describe: 'Write CycloneDX 1.6 (the default) or SPDX 2.3' },
    output: { type: 'string', alias: 'o', describe: 'Write to this file instead of stdout' },
    ...INPUT_OPTIONS,
  },
  examples: [
    ['sbom --prod -o sbom.cdx.json', 'What the project ships, as CycloneDX'],
    ['sbom --spec spdx --lockfile --workspace web', 'One workspace, as SPDX, without an install'],
  ],
  async run(args) {
    const { sbomOf, timeOf } = await import('../../session/compliance/sbom.js');
    const time = timeOf(process.env.SOURCE_DATE_EPOCH);
    const session = await openInput(args, { lean: true });
    // `openInput` has said so already.
    if (session.base.meta.installed === 'none') return 2;
    const make = (): Promise<Sbom> => sbomOf(session, args.spec ?? 'cyclonedx', time);
    // Like the scan, this passes over each package once. The same tuning takes a fifth off the command's time.
    const { document, count, remarks, gaps, warnings } = await (session.source.install ? tunedForScan(make) : make());
    reportWarnings({ warnings });
    for (const remark of remarks) notice(escapeLine(remark));
    if (args.output === undefined || isStdout(args.output)) await writeLines([toJson(document)]);
    else {
      writeAtomically(args.output, `${toJson(document)}\n`);
      notice(`Wrote ${args.output}: ${plural(count, 'package')}.`);
    }
    return reportGaps(gaps) ? 2 : 0;
  },
};
