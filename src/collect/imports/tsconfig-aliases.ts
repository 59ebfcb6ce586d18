// Specifiers that look like packages, but that tsconfig's `paths` and `baseUrl` map to the project's own files.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createPathsMatcher, parseTsconfig, type TsConfigResult } from 'get-tsconfig';
import { messageOf } from '../../base/errors.js';
import { memoize, objectOf, stringsOf } from '../../base/util.js';
import { parseJsonObject } from '../../io/json.js';
import { readText } from '../../io/text.js';
import { readFolder, type Warn } from '../disk/folders.js';
import { matchesPattern } from './provided.js';

type IsAlias = (specifier: string) => boolean;

const ENDINGS = ['', '.ts', '.tsx', '.d.ts', '.js', '.jsx', '.mjs', '.cjs', '.json'];

/** Reads the parts of a config that are there. What it extends may be a package that is not installed, or not generated yet. */
function partsOf(file: string, seen = new Set<string>()): TsConfigResult[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const text = readText(file, 'settings', basename(file));
  if (text === null) return [];
  const { extends: bases, compilerOptions } = parseJsonObject(text, basename(file), { lenient: true });
  const { baseUrl, paths } = objectOf(compilerOptions);
  const inherited = stringsOf([bases].flat())
    .filter((base) => base.startsWith('.'))
    .flatMap((base) => partsOf(join(dirname(file), base.replace(/(\.json)?$/, '.json')), seen));
  const options = { baseUrl: typeof baseUrl === 'string' ? baseUrl : paths ? '.' : undefined, paths };
  return [{ path: file, config: { compilerOptions: options } } as TsConfigResult, ...inherited];
}

function aliasTests(file: string): IsAlias[] {
  try {
    return [aliasTest({ path: file, config: parseTsconfig(file) })];
  } catch {
    return partsOf(file).map(aliasTest);
  }
}

function aliasTest({ path, config }: TsConfigResult): IsAlias {
  const candidatesFor = createPathsMatcher({ path, config });
  const keys = Object.keys(config.compilerOptions?.paths ?? {}).filter((key) => key !== '*');
  // `baseUrl` and the `*` pattern apply to every name, so they count only where they lead to a file.
  const isOwnFile = (target: string): boolean =>
    !target.includes('node_modules') &&
    ENDINGS.some((ending) => existsSync(target + ending) || existsSync(target.replace(/\.js$/, ending)));
  return (specifier) =>
    keys.some((key) => matchesPattern(key, specifier)) || (candidatesFor?.(specifier).some(isOwnFile) ?? false);
}

/** Any tsconfig from the file's folder up to the root counts, since which one applies depends on the tool. */
export function tsconfigAliasFinder(root: string, warn: Warn): (file: string, specifier: string) => boolean {
  const testsFor = memoize((folder: string): IsAlias[] => {
    const configs = readFolder(folder, () => {}).filter(({ name }) => /^[jt]sconfig(\..+)?\.json$/.test(name));
    const here = configs.flatMap(({ name }) => {
      try {
        return aliasTests(join(folder, name));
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
