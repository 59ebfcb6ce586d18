// Finds a program on PATH. Left to itself, Windows looks in the current folder first, which is the project's.
import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { delimiter, isAbsolute, join, relative } from 'node:path';

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Never one that the project brings: not in its root, nor in a node_modules/.bin, which `npx` puts on PATH. */
export function findProgram(name: string, projectRoot: string): string | null {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .map((entry) => entry.replace(/^"(.*)"$/, '$1'))
    .filter((folder) => isAbsolute(folder) && !/[\\/]node_modules[\\/]\.bin[\\/]?$/i.test(folder))
    .find((folder) => isProgram(join(folder, file)) && relative(projectRoot, realpathSync.native(folder)) !== '');
  return found === undefined ? null : join(found, file);
}
