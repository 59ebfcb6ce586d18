// People attach models and reports to tickets. The readers keep what they find as it is; the session passes all of
// it through here before a query, a report or a file can see it. It walks every field, so a new one is covered too.
// Only the packages that pass the check in plain.ts are spared the walk.

import { memoize } from '../../base/util.js';
import type { Layer } from '../layers.js';
import type { Model, PackageRecord, ReadmeRecord } from '../types.js';
import type { Folders } from './folders.js';
import { folderHider, isAbsolutePath } from './folders.js';
import { plainPackageCheck } from './plain.js';
import { HIDDEN, SECRET_KEY, SIGN_OF_SECRET, withoutCredentials, withoutSecretArguments } from './secrets.js';

type Fields = Record<string, unknown>;

const HOLDS_SPECS = /ependencies$|^(overrides|resolutions|catalogs?)$/;
const HASHES = /^(sha\d+-[A-Za-z\d+/]+={0,2}( |$))+$/;

export interface Redactor {
  text(text: string): string;
  /** A model or a layer. Parts with nothing to hide are shared with the original, which is not changed. */
  data<Data extends Model | Layer>(data: Data): Data;
}

/** Without `folders`, as for a model that was saved elsewhere, only credentials are hidden. */
export function createRedactor(folders?: Folders): Redactor {
  const hider = folders && folderHider(folders);
  const sign = new RegExp(hider ? `${SIGN_OF_SECRET.source}|${hider.sign}` : SIGN_OF_SECRET);

  function text(value: string): string {
    if (!sign.test(value)) return value;
    return hider ? hider.hide(withoutCredentials(value)) : withoutCredentials(value);
  }

  // A model has a hundred thousand keys, but few different ones.
  const keyText = memoize(text);
  const isSecretKey = memoize((key: string) => SECRET_KEY.test(key));

  /** `parent` is the key above `key`: it tells a script, and a dependency's value, where even a bare path is a path. */
  function textAt(value: string, key: string, parent: string): string {
    // A hash holds no secret, and its `=` would send it through every pattern.
    if (key === 'integrity' && HASHES.test(value)) return value;
    if (parent === 'scripts') return withoutSecretArguments(text(value));
    if (isSecretKey(key)) return HIDDEN;
    const isSpec = isAbsolutePath(value) && (HOLDS_SPECS.test(parent) || parent === 'deps');
    return text(hider && isSpec ? `file:${value}` : value);
  }

  function visitList(list: unknown[], key: string, parent: string): unknown[] {
    let changed: unknown[] | undefined;
    for (let at = 0; at < list.length; at++) {
      const item = visit(list[at], key, parent);
      if (item === list[at]) continue;
      changed ??= [...list];
      changed[at] = item;
    }
    return changed ?? list;
  }

  function visitObject(object: Fields, key: string): Fields {
    let changed: Map<string, unknown> | undefined;
    for (const name in object) {
      const value = object[name];
      const item = visit(value, name, key);
      if (item === value && keyText(name) === name) continue;
      changed ??= new Map(Object.entries(object));
      changed.set(name, item);
    }
    return changed ? Object.fromEntries([...changed].map(([name, item]) => [keyText(name), item])) : object;
  }

  function visit(value: unknown, key: string, parent: string): unknown {
    if (typeof value === 'string') return textAt(value, key, parent);
    if (typeof value !== 'object' || value === null) return value;
    return Array.isArray(value) ? visitList(value, key, parent) : visitObject(value as Fields, key);
  }

  function visitData(data: Fields): Fields {
    const isNewModel = folders !== undefined && 'format' in data;
    if (!isNewModel) return visitObject(data, '');
    const isPlain = plainPackageCheck(sign);
    const packages = (data.packages as PackageRecord[]).map((pkg) =>
      isPlain(pkg) ? pkg : visitObject(pkg, 'packages'),
    );
    return { ...visitObject({ ...data, packages: [] }, ''), packages };
  }

  return {
    text,
    data({ readmes, ...rest }) {
      // A published README is public already, and its examples are full of things that look like secrets.
      const isPublished = ({ paths }: ReadmeRecord): boolean => paths.every((path) => /node_modules\//.test(path));
      const cleaned = readmes?.map((readme) => ({
        ...readme,
        text: isPublished(readme) ? readme.text : text(readme.text),
        paths: readme.paths.map(text),
      }));
      return { ...visitData(rest), ...(cleaned && { readmes: cleaned }) } as never;
    },
  };
}
