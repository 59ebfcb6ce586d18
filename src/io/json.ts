import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { DepqueryError } from '../base/errors.js';
import { isObject } from '../base/util.js';
import { checkNesting, MAX_NESTING } from './limits.js';
import { reserveShapes } from './shapes.js';

/** `file:line:column`, which editors and terminals turn into a link. */
export function placeOf(label: string, text: string, offset: number): string {
  const before = text.slice(0, offset);
  return `${label}:${before.split('\n').length}:${offset - before.lastIndexOf('\n')}`;
}

export function checkConflictMarks(text: string, label: string, advice = 'Resolve the conflict first.'): void {
  const mark = /^(<{7}|>{7})( |\r?$)/m.exec(text);
  if (mark) throw new DepqueryError(`${placeOf(label, text, mark.index)}: has merge-conflict marks. ${advice}`);
}

function parseWithPlace(text: string, label: string, lenient: boolean): unknown {
  checkConflictMarks(text, label);
  if (text.trim() === '') throw new DepqueryError(`${label}:1:1: is empty.`);
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: lenient, disallowComments: !lenient });
  } catch {
    throw new DepqueryError(`${label}: nested more than ${MAX_NESTING} levels deep, which is over the limit.`);
  }
  if (errors.length === 0) {
    if (lenient) return value;
    throw new DepqueryError(`${label}: is not valid JSON.`);
  }
  const [{ error, offset, length }] = errors;
  const cause =
    offset + length >= text.trimEnd().length && !/[}\]]\s*$/.test(text)
      ? 'it ends too early'
      : printParseErrorCode(error)
          .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
          .toLowerCase();
  throw new DepqueryError(`${placeOf(label, text, offset)}: is not valid JSON (${cause}).`);
}

/** Counting is far cheaper than walking the value, and few manifests have enough brackets to nest too deep. */
function hasManyBrackets(text: string): boolean {
  let count = 0;
  for (let at = text.indexOf('{'); at !== -1 && count <= MAX_NESTING; at = text.indexOf('{', at + 1)) count++;
  for (let at = text.indexOf('['); at !== -1 && count <= MAX_NESTING; at = text.indexOf('[', at + 1)) count++;
  return count > MAX_NESTING;
}

/** Parses a JSON object; an error gives line and column. `lenient` allows comments and trailing commas. */
export function parseJsonObject(text: string, label: string, { lenient = false } = {}): Record<string, unknown> {
  reserveShapes();
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // The native parser is fast but does not always say where it stopped.
    value = parseWithPlace(text, label, lenient);
  }
  if (!isObject(value)) throw new DepqueryError(`${label}:1:1: must hold a JSON object.`);
  // A model wraps each manifest in three more levels, and must open whatever went into it.
  if (hasManyBrackets(text)) checkNesting(value, label, value.format === undefined ? MAX_NESTING : MAX_NESTING + 3);
  return value;
}
