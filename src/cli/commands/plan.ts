import type { Command, CommonArgs, ExitCode } from '../command.js';
import { CONFIG_OPTION, FORMAT_OPTIONS, INPUT_OPTIONS, PATCH_OPTION } from '../options.js';

interface Args {
  packages?: string[];
  remove?: string[];
  dev?: boolean;
  output?: string;
}

async function run(args: Args & CommonArgs): Promise<ExitCode> {
  return (await import('../plan.js')).runPlan(args);
}

export const plan: Command<Args> = {
  usage: 'plan [packages..]',
  describe: 'Try out an upgrade, addition or removal: its blockers, edits and cost',
  positionals: { packages: 'What to add or upgrade: a name, with a version, a range or a tag after @' },
  options: {
    remove: { type: 'string', repeat: true, describe: 'Plan to remove these dependencies. Put commas between them' },
    dev: { type: 'boolean', alias: 'D', describe: 'Add new packages to devDependencies' },
    output: { type: 'string', alias: 'o', describe: 'Save the planned tree as a model in this file' },
    ...INPUT_OPTIONS,
    ...CONFIG_OPTION,
    ...FORMAT_OPTIONS,
    ...PATCH_OPTION,
  },
  examples: [
    ['plan react@19 react-dom@19', 'What stands between you and React 19'],
    ['plan date-fns --remove moment', 'What it costs to swap one package for another'],
    ['plan eslint@9 --format patch', 'The edits, as a diff for git apply'],
  ],
  run,
};
