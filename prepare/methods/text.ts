import { parseBytes } from '../../src/base/bytes.js';
import { DepqueryError } from '../../src/base/errors.js';
import { formatBytes } from '../../src/base/format.js';
import { isSpdx, licenseAllowed, licenseIds } from '../../src/base/spdx.js';
import { isObject } from '../../src/base/util.js';
import { listOf, textOf, textsOf } from './arguments.js';

/** An expression, or the `license` of a package. */
function licenseIn(value: unknown): string | null {
  return textOf(isObject(value) ? value.license : value);
}

/** On a list it asks whether any item passes, as `~=` does. An absent text passes no test. */
function textTest(method: 'startsWith' | 'endsWith' | 'includes'): (current: unknown, part: unknown) => boolean {
  return (current, part) => {
    const wanted = textOf(part);
    if (listOf(current).some(isObject) || part instanceof RegExp || Array.isArray(part))
      throw new DepqueryError(`${method}() compares text with text, as in packages.[name.${method}("lint")].`);
    return wanted !== null && textsOf(current).some((text) => text[method](wanted));
  };
}

const containsText = textTest('includes');

function toBytes(current: unknown): number {
  const bytes = typeof current === 'number' ? current : parseBytes(textOf(current) ?? '');
  if (bytes !== null) return bytes;
  throw new DepqueryError('toBytes() works on a text that has a number and a unit, as in "10 MB".toBytes().');
}

export const textMethods = {
  startsWith: textTest('startsWith'),
  endsWith: textTest('endsWith'),
  includes: (current: unknown, part: unknown): boolean =>
    Array.isArray(current) ? current.includes(part) : containsText(current, part),
  toBytes,
  bytes: (current: unknown): string | string[] =>
    Array.isArray(current) ? current.map(formatBytes) : formatBytes(current as number),
  isSpdx: (current: unknown): boolean => isSpdx(licenseIn(current)),
  licenseIds: (current: unknown): string[] => licenseIds(licenseIn(current)),
  licenseAllowed: (current: unknown, allowed: unknown): boolean => licenseAllowed(licenseIn(current), textsOf(allowed)),
};
