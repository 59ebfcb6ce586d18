// Most packages have nothing to hide. This check finds that out in less time than it takes to redact them. It may
// raise a false alarm, but must miss nothing that index.ts would change.

import { memoize } from '../../base/util.js';
import type { EdgeRecord, PackageRecord } from '../types.js';
import { ABSOLUTE_PATH } from './folders.js';
import { SECRET_KEY } from './secrets.js';

/**
 * The check is for a record that depquery has just made, because a saved one may have any key anywhere. `sign` matches
 * each text that is changed wherever it stands.
 */
export function plainPackageCheck(sign: RegExp): (record: PackageRecord) => boolean {
  const signOrPath = new RegExp(`${sign.source}|${ABSOLUTE_PATH.source}`);
  const isPlainText = (text: string | null): boolean => text === null || !signOrPath.test(text);
  // Many edges lead to one path, and many manifests have one key.
  const isPlainPath = memoize(isPlainText);
  const isPlainKey = memoize((key: string) => key !== 'scripts' && !SECRET_KEY.test(key) && !sign.test(key));

  function isPlain(value: unknown): boolean {
    if (typeof value === 'string') return isPlainText(value);
    if (typeof value !== 'object' || value === null) return true;
    if (Array.isArray(value)) return value.every(isPlain);
    for (const key in value) if (!isPlainKey(key) || !isPlain(value[key as keyof object])) return false;
    return true;
  }

  /** Its other fields are flags, or words of our own. */
  function isPlainEdge({ name, version, range, resolved, aliasOf, override, catalog }: EdgeRecord): boolean {
    const hasPlainSpec = isPlainText(version) && isPlainText(range) && isPlainText(aliasOf) && isPlainText(override);
    return hasPlainSpec && isPlainText(name) && isPlainPath(resolved) && isPlain(catalog);
  }

  return (record) => {
    for (const key in record) {
      const value = record[key as keyof PackageRecord];
      if (value === null || typeof value === 'boolean' || key === 'path' || key === 'deps') continue;
      if (!isPlain(value)) return false;
    }
    return isPlainPath(record.path) && record.deps.every(isPlainEdge);
  };
}
