import { existsSync } from 'node:fs';
import { sep } from 'node:path';
import { DepqueryError } from '../../base/errors.js';
import { readText } from '../../io/text.js';
import type { Manifest } from '../../model/types.js';
import { parseWhole } from './essentials.js';
import { MODULES, readFolder, type Warn } from './folders.js';

/** An installed package's manifest. A broken one gives a warning and an empty manifest; null means there is none. */
export function parseInstalledManifest(
  read: () => string | null,
  warn: (message: string) => void,
  parse = parseWhole,
): Manifest | null {
  try {
    const text = read();
    if (text === null) return null;
    const manifest = parse(text);
    // Yarn leaves this stand-in for a package that is for another platform.
    return manifest.mocked === true && manifest.version === undefined ? null : manifest;
  } catch (error) {
    if (!(error instanceof DepqueryError)) throw error;
    // The warning has the path already; keep the place in the file.
    const [, line, column, cause] = /^(?::(\d+):(\d+))?: (.*)\.$/s.exec(error.message) ?? [];
    warn(line ? `${cause} at line ${line}, column ${column}` : (cause ?? error.message));
    return {};
  }
}

/** Null if the folder is no package. */
export function readInstalledManifest(folder: string, warn: Warn, parse = parseWhole): Manifest | null {
  const file = `${folder + sep}package.json`;
  const manifest = parseInstalledManifest(
    () => readText(file, 'manifest', ''),

    (message) => warn(file, message),
    parse,
  );
  if (manifest) return manifest;
  // A `link:` may lead to any folder of sources.
  if (!folder.includes(MODULES)) return {};
  // Package managers leave empty folders behind. Node still loads one that has an index file.
  const names = readFolder(folder, warn).map(({ name }) => name);
  if (names.includes('package.json') && existsSync(file)) return null;
  if (names.some((name) => name !== 'node_modules' && name[0] !== '.')) warn(file, 'is missing');
  return names.some((name) => /^index\.(js|json|node)$/.test(name)) ? {} : null;
}
