// The flags that commands share.
import { DepqueryError } from '../base/errors.js';
import type { Options } from './command.js';
import { FORMATS, type Format } from './output/formats.js';

function grouped(group: string, options: Options): Options {
  return Object.fromEntries(Object.entries(options).map(([name, option]) => [name, { ...option, group }]));
}

export const PROJECT_OPTIONS = grouped('Input:', {
  cwd: { type: 'string', alias: 'C', describe: 'Look for the project from this folder' },
  model: { type: 'string', describe: 'Read a saved model instead of a project' },
  lockfile: { type: 'boolean', describe: 'Read the lockfile instead of what is installed' },
  scanner: { type: 'string', choices: ['builtin', 'discoveryjs'], describe: 'What lists the installed packages' },
  prod: { type: 'boolean', describe: 'Leave out what only development needs' },
  workspace: { type: 'string', alias: 'w', describe: 'Only this workspace, by name, path or glob' },
  'exclude-workspace': { type: 'string', repeat: true, describe: 'Leave out this workspace, by name, path or glob' },
});

export const NETWORK_OPTIONS = grouped('Network:', {
  registry: { type: 'string', describe: 'The default registry; scopes keep their own' },
  offline: { type: 'boolean', describe: 'Use only cached registry data' },
});

export const ONLINE_OPTIONS: Options = {
  ...grouped('Network:', { online: { type: 'boolean', describe: 'Add registry data, and what a lockfile lacks' } }),
  ...NETWORK_OPTIONS,
};

/** Any command that reads a project may meet a lockfile, which `--online` fills in. */
export const INPUT_OPTIONS: Options = { ...PROJECT_OPTIONS, ...ONLINE_OPTIONS };

export const FORMAT_OPTIONS = grouped('Output:', {
  format: { type: 'string', choices: FORMATS, describe: 'Default: table in a terminal, json in a pipe' },
  json: { type: 'boolean', describe: 'The same as --format json' },
  limit: { type: 'string', describe: 'Rows of each list in a table: a number, or "all"' },
});

/** In place of the usual `--format`, for a command that has more formats. */
export function formatOption(...more: Format[]): Options {
  return { format: { ...FORMAT_OPTIONS.format, choices: [...FORMATS, ...more] } };
}

/** For a command whose findings have fixes. */
export const PATCH_OPTION = formatOption('patch');

export const OUTPUT_OPTIONS: Options = {
  ...FORMAT_OPTIONS,
  ...grouped('Output:', {
    'show-query': { type: 'boolean', describe: 'Print the query instead of running it' },
    'fail-if-any': { type: 'boolean', describe: 'Exit 1 if anything is found' },
  }),
};

export function wholeNumber(flag: string, text: string | undefined, least = 1): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new DepqueryError(`--${flag} takes a whole number from ${least} up, not "${text}".`);
}

export const BASE_OPTION: Options = {
  base: { type: 'string', describe: 'A model, folder or git ref to compare with; the result is `changes`' },
};

export const CONFIG_OPTION: Options = {
  config: { type: 'string', describe: "A settings file, in place of the project's" },
};

/** The values of a flag that takes names. It can be repeated, and each value can be a list with commas. */
export function listedNames(values: string[]): string[] {
  return values.flatMap((names) => names.split(',').map((name) => name.trim())).filter(Boolean);
}
