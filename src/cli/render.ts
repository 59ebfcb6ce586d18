// One result, in whichever format was asked for.

import type { Fix } from '../../prepare/fixes/fix.js';
import { toCsv } from '../../prepare/query/csv.js';
import { DepqueryError } from '../base/errors.js';
import { isObject } from '../base/util.js';
import type { CommonArgs } from './command.js';
import { wholeNumber } from './options.js';
import { escapeDeep } from './output/escape.js';
import { type Format, toJsonLines, toMarkdown, toNdjson } from './output/formats.js';
import { createScreen, type Screen } from './output/screen.js';
import { colourJson, printValue } from './output/value.js';
import { terminalOutput } from './stdout.js';

/** How a command shows its result, which is plain JSON by then. */
export interface View<Result, Args> {
  /** For a terminal. Every string in `result` is escaped already. */
  print?(result: Result, screen: Screen, args: Args): string[];
  /** In place of `print`, for a result that is a document: it escapes its own text. */
  printText?(result: Result, screen: Screen, args: Args): string[];
  /** For csv, markdown and ndjson, where the result itself is not a list of flat rows. */
  rows?(result: Result): unknown[];
  markdown?(result: Result): string[];
  /** Gives the command `--format patch`. */
  fixes?(result: Result): Fix[];
  /** What `--fail-if-any` counts. The default is the rows. */
  findings?(result: Result): number;
  /** Text for a pipe too, where that is what a pipe would want. */
  textByDefault?: boolean;
}

export function formatOf({ format, json }: CommonArgs, textByDefault = false): Format {
  if (json && format && format !== 'json')
    throw new DepqueryError(`--json and --format ${format} ask for different formats. Give only one.`);
  return format ?? (json ? 'json' : textByDefault || terminalOutput() ? 'table' : 'json');
}

export async function render<Result, Args>(
  result: Result,
  view: View<Result, Args>,
  args: Args & CommonArgs,
): Promise<Iterable<string>> {
  const format = formatOf(args, view.textByDefault);
  const limit = args.limit === 'all' ? Infinity : wholeNumber('limit', args.limit);
  const rows = (): unknown => view.rows?.(result) ?? result;
  if (format === 'csv') return toCsv(rows());
  if (format === 'markdown') return view.markdown?.(result) ?? toMarkdown(rows());
  if (format === 'ndjson') return toNdjson(Array.isArray(result) ? result : rows());
  if (format === 'json')
    return terminalOutput() ? [colourJson(await createScreen('', limit), result)] : toJsonLines(result);
  const screen = await createScreen(JSON.stringify(result), limit);
  if (view.print) return view.print(escapeDeep(result), screen, args);
  return (view.printText ?? printValue)(result, screen, args);
}

/** Empty lists and objects, null, false, 0 and "" are nothing, as they are to jora. */
export function hasFindings<Result, Args>(result: Result, view: View<Result, Args>): boolean {
  const value: unknown = view.findings?.(result) ?? view.rows?.(result) ?? result;
  return Array.isArray(value) || isObject(value) ? Object.keys(value).length > 0 : Boolean(value);
}
