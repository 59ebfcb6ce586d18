// Programs that are installed beside the tests, so that neither a user nor `npm ci` installs them.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const TOOLS = join(REPOSITORY, 'test', 'tools', 'node_modules');

/** Installs a folder's lockfile, unless that very lockfile is installed already. */
export function ensureInstalled(folder) {
  const lockfile = readFileSync(join(folder, 'package-lock.json'), 'utf8');
  const stamp = join(folder, 'node_modules', '.installed-lockfile');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lockfile) return;
  // Both Yarns want to be the command `yarn`, so nothing is linked.
  execSync('npm ci --ignore-scripts --no-bin-links --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
  writeFileSync(stamp, lockfile);
}

/** A program in the one platform package that npm installed in a folder. No install script has copied it out. */
export function nativeBinary(folder, packageName, file) {
  const [build] = readdirSync(folder)
    .filter((name) => packageName.test(name))
    .sort();
  if (!build) throw new Error(`${folder} has no ${file} for ${process.platform} on ${process.arch}`);
  return join(folder, build, process.platform === 'win32' ? `${file}.exe` : file);
}

/** The first of these programs that is on the PATH. */
export function findOnPath(...names) {
  return names
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
}
