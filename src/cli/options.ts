// The flags that commands share.
import { DepqueryError } from '../base/errors.js';
import type { Options } from './command.js';
import { FORMATS, type Format } from './output/formats.js';

function grouped(group: string, options: Options): Options {
  return Object.fromEntries(Object.entries(options).map(([name, option]) => [name, { ...option, group }]));
}

export const PROJECT_OPTIONS = grouped('Input:', {
  cwd: { type: 'string', alias: 'C', describe: 'Use the project that this folder is in' },
  model: { type: 'string', describe: 'Read a saved model instead of a project' },
  lockfile: { type: 'boolean', describe: 'Read the lockfile instead of what is installed' },
  scanner: { type: 'string', choices: ['builtin', 'discoveryjs'], describe: 'Which scanner reads node_modules' },
  prod: { type: 'boolean', describe: 'Leave out what only development needs' },
  workspace: { type: 'string', alias: 'w', describe: 'Look only at this workspace: a name, a path or a glob' },
  'exclude-workspace': { type: 'string', repeat: true, describe: 'Leave out this workspace: a name, a path or a glob' },
});

export const NETWORK_OPTIONS = grouped('Network:', {
  registry: { type: 'string', describe: 'Ask this registry, except for scopes that have their own' },
  offline: { type: 'boolean', describe: 'Use only cached registry data' },
});

export const ONLINE_OPTIONS: Options = {
  ...grouped('Network:', {
    online: { type: 'boolean', describe: 'Ask the registry too, also for what a lockfile does not record' },
  }),
  ...NETWORK_OPTIONS,
};

/** Any command that reads a project may meet a lockfile, which `--online` fills in. */
export const INPUT_OPTIONS: Options = { ...PROJECT_OPTIONS, ...ONLINE_OPTIONS };

export const FORMAT_OPTIONS = grouped('Output:', {
  format: { type: 'string', choices: FORMATS, describe: 'The default is table in a terminal, and json in a pipe' },
  json: { type: 'boolean', describe: 'The same as --format json' },
  limit: { type: 'string', describe: 'How many rows a table shows: a number, or "all"' },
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
    'fail-if-any': { type: 'boolean', describe: 'Exit with code 1 if anything is found' },
  }),
};

export function wholeNumber(flag: string, text: string | undefined, least = 1): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new DepqueryError(`--${flag} takes a whole number from ${least} up, not "${text}".`);
}

export const BASE_OPTION: Options = {
  base: {
    type: 'string',
    describe: 'Compare with this saved model, folder or git ref. The query reads the result as "changes"',
  },
};

export const CONFIG_OPTION: Options = {
  config: { type: 'string', describe: "Use this settings file instead of the project's" },
};

/** The values of a flag that takes names. It can be repeated, and each value can be a list with commas. */
export function listedNames(values: string[]): string[] {
  return values.flatMap((names) => names.split(',').map((name) => name.trim())).filter(Boolean);
}
