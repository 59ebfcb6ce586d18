// Specifiers that look like packages, but that the project gives another meaning.
import { dirname, join, posix, sep } from 'node:path';
import { parse } from 'jsonc-parser';
import { objectOf } from '../../base/util.js';
import { readText } from '../../io/text.js';
import type { Warn } from '../disk/folders.js';
import { aliasesInConfig, isToolConfig } from './bundler-aliases.js';
import { importMapsIn } from './embedded.js';
import { tsconfigAliasFinder } from './tsconfig-aliases.js';

export interface OwnFolder {
  folder: string;
  /** Relative to the folder. */
  files: string[];
}

interface Aliases {
  /** They hold in this folder and below. */
  folder: string;
  names: string[];
}

const IMPORT_MAP_FILE = /^(deno\.jsonc?|.*import[-_]?map.*\.json)$/i;

function namesInImportMap(text: string): string[] {
  const { imports, scopes } = objectOf(parse(text));
  return [imports, ...Object.values(objectOf(scopes))]
    .flatMap((map) => Object.keys(objectOf(map)))
    .map((key) => key.replace(/\/$/, ''));
}

function aliasesIn(packageFolder: string, file: string): Aliases | null {
  const location = join(packageFolder, file);
  const text = (): string => readText(location, 'source file') ?? '';
  if (IMPORT_MAP_FILE.test(posix.basename(file))) return { folder: dirname(location), names: namesInImportMap(text()) };
  if (/\.html?$/.test(file))
    return { folder: dirname(location), names: importMapsIn(text()).flatMap(namesInImportMap) };
  // A config in config/ or build/ is about the whole package. Jest's may be a part of package.json.
  if (isToolConfig(file) || file === 'package.json')
    return { folder: packageFolder, names: aliasesInConfig(file, text()) };
  return null;
}

/** Deno lets the members of a workspace import each other by name, with nothing declared. */
function memberName(root: string, { folder, files }: OwnFolder): Aliases[] {
  const file = files.find((item) => /^deno\.jsonc?$/.test(item));
  const { name } = objectOf(file && parse(readText(join(folder, file), 'manifest') ?? ''));
  return typeof name === 'string' ? [{ folder: root, names: [name] }] : [];
}

/** `file` is absolute. */
export function aliasFinder(
  root: string,
  owners: OwnFolder[],
  warn: Warn,
): (file: string, specifier: string) => boolean {
  const inTsconfig = tsconfigAliasFinder(root, warn);
  const all = owners.flatMap(({ folder, files }) =>
    files.flatMap((file) => {
      try {
        const aliases = aliasesIn(folder, file);
        return aliases?.names.length ? [aliases] : [];
      } catch {
        warn(join(folder, file), 'cannot be read, so its aliases are not known');
        return [];
      }
    }),
  );
  all.push(...owners.flatMap((owner) => memberName(root, owner)));
  return (file, specifier) =>
    inTsconfig(file, specifier) ||
    all.some(
      ({ folder, names }) =>
        file.startsWith(folder + sep) && names.some((name) => specifier === name || specifier.startsWith(`${name}/`)),
    );
}
