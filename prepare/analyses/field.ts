import { DepqueryError } from '../../src/base/errors.js';
import { listSome } from '../../src/base/format.js';
import { didYouMean } from '../../src/base/suggest.js';

type Container = Record<string, unknown>;

function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null;
}

/** The keys that the path could start with, longest first: a key may itself hold dots, as `lodash.merge` does. */
function leadingKeys(container: Container, path: string): string[] {
  const fits = (key: string): boolean => path === key || path.startsWith(`${key}.`);
  return Object.keys(container)
    .filter(fits)
    .sort((a, b) => b.length - a.length);
}

function lookUp(value: unknown, path: string): unknown {
  if (!isContainer(value)) return undefined;
  for (const key of leadingKeys(value, path)) {
    const found = key === path ? value[key] : lookUp(value[key], path.slice(key.length + 1));
    if (found !== undefined) return found;
  }
  return undefined;
}

function explainAbsence(value: unknown, path: string, within: string): string {
  if (!isContainer(value)) return `${within} has no fields.`;
  const key = leadingKeys(value, path).at(0);
  if (key !== undefined) return explainAbsence(value[key], path.slice(key.length + 1), `"${key}"`);
  const keys = Object.keys(value);
  const hint = didYouMean(path, keys) || didYouMean(path.split('.')[0], keys);
  return `${within} has no field "${path}".${hint || (keys.length > 0 ? ` It has ${listSome(keys, 12)}.` : '')}`;
}

/** The value at a dotted path in a manifest. `files[0]` and `files.0` are the same. */
export function fieldAt(manifest: unknown, path: string): unknown {
  if (manifest === null || manifest === undefined) throw new DepqueryError('This project has no package.json.');
  if (path === '') return manifest;
  const dotted = path.replace(/\[["']?(.*?)["']?\]/g, '.$1');
  const found = [path, dotted].map((spelling) => lookUp(manifest, spelling)).find((value) => value !== undefined);
  if (found === undefined) throw new DepqueryError(explainAbsence(manifest, dotted, 'package.json'));
  return found;
}
