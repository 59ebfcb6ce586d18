// Specifiers that look like packages, but that tsconfig's `paths` and `baseUrl` map to the project's own files.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createPathsMatcher, parseTsconfig } from 'get-tsconfig';
import { messageOf } from '../../base/errors.js';
import { memoize } from '../../base/util.js';
import { readFolder, type Warn } from '../disk/folders.js';

type IsAlias = (specifier: string) => boolean;

const ENDINGS = ['', '.ts', '.tsx', '.d.ts', '.js', '.jsx', '.mjs', '.cjs', '.json'];

function aliasTest(file: string): IsAlias {
  const config = parseTsconfig(file);
  const candidatesFor = createPathsMatcher({ path: file, config });
  const keys = Object.keys(config.compilerOptions?.paths ?? {}).filter((key) => key !== '*');
  const matches = (key: string, specifier: string): boolean => {
    const [before, after] = key.split('*');
    return after === undefined ? key === specifier : specifier.startsWith(before) && specifier.endsWith(after);
  };
  // `baseUrl` and the `*` pattern apply to every name, so they count only where they lead to a file.
  const isOwnFile = (path: string): boolean =>
    !path.includes('node_modules') &&
    ENDINGS.some((ending) => existsSync(path + ending) || existsSync(path.replace(/\.js$/, ending)));
  return (specifier) =>
    keys.some((key) => matches(key, specifier)) || (candidatesFor?.(specifier).some(isOwnFile) ?? false);
}

/** Any tsconfig from the file's folder up to the root counts, since which one applies depends on the tool. */
export function aliasFinder(root: string, warn: Warn): (file: string, specifier: string) => boolean {
  const testsFor = memoize((folder: string): IsAlias[] => {
    const configs = readFolder(folder, () => {}).filter(({ name }) => /^[jt]sconfig(\..+)?\.json$/.test(name));
    const here = configs.flatMap(({ name }) => {
      try {
        return [aliasTest(join(folder, name))];
      } catch (error) {
        warn(
          join(folder, name),
          `cannot be read (${messageOf(error).replaceAll(root, '.')}), so its paths are not known`,
        );
        return [];
      }
    });
    return folder.length > root.length ? [...here, ...testsFor(dirname(folder))] : here;
  });
  return (file, specifier) => testsFor(dirname(file)).some((isAlias) => isAlias(specifier));
}
