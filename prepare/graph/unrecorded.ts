import { recordOf } from './internals.js';
import type { Package } from './types.js';

/** A license that the source does not record is not known to be absent. */
export function isLicenseUnrecorded(pkg: Package): boolean {
  return recordOf(pkg).unrecorded?.includes('licenses') ?? false;
}
