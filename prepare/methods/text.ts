import { formatBytes } from '../../src/base/format.js';
import { isSpdx, licenseAllowed, licenseIds } from '../../src/base/spdx.js';
import { isObject } from '../../src/base/util.js';
import { textOf, textsOf } from './arguments.js';

/** An expression, or the `license` of a package. */
function licenseIn(value: unknown): string | null {
  return textOf(isObject(value) ? value.license : value);
}

export const textMethods = {
  bytes: (current: unknown): string | string[] =>
    Array.isArray(current) ? current.map(formatBytes) : formatBytes(current as number),
  isSpdx: (current: unknown): boolean => isSpdx(licenseIn(current)),
  licenseIds: (current: unknown): string[] => licenseIds(licenseIn(current)),
  licenseAllowed: (current: unknown, allowed: unknown): boolean => licenseAllowed(licenseIn(current), textsOf(allowed)),
};
