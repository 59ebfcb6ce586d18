import type { Manifest, Meta, PackageManager } from '../../model/types.js';
import type { ProjectFiles } from './files.js';

export type Manager = Pick<Meta, 'packageManager' | 'yarnEdition'>;

/** npm reads its shrinkwrap first, and Bun its text lockfile. */
export const LOCKFILES: [file: string, manager: PackageManager][] = [
  ['pnpm-lock.yaml', 'pnpm'],
  ['bun.lock', 'bun'],
  ['bun.lockb', 'bun'],
  ['yarn.lock', 'yarn'],
  ['npm-shrinkwrap.json', 'npm'],
  ['package-lock.json', 'npm'],
];

const BERRY_MARKS = ['.pnp.cjs', '.pnp.data.json', 'node_modules/.yarn-state.yml'];
const INSTALL_MARKS: [file: string, manager: PackageManager][] = [
  ['node_modules/.modules.yaml', 'pnpm'],
  ['node_modules/.pnpm', 'pnpm'],
  ['node_modules/.bun', 'bun'],
  ...BERRY_MARKS.map((file): [string, PackageManager] => [file, 'yarn']),
  ['node_modules/.yarn-integrity', 'yarn'],
  ['node_modules/.package-lock.json', 'npm'],
];

/** The manager that the `packageManager` field names. */
export function declaredManager(manifest: Manifest | null): PackageManager | null {
  const field = manifest?.packageManager;
  const name = typeof field === 'string' ? /^(npm|pnpm|yarn|bun)@/.exec(field)?.[1] : undefined;
  return (name as PackageManager | undefined) ?? null;
}

function yarnEdition(files: ProjectFiles, manifest: Manifest | null): Meta['yarnEdition'] {
  if (BERRY_MARKS.some((file) => files.has(file))) return 'berry';
  if (files.has('node_modules/.yarn-integrity')) return 'classic';
  const modern = files.has('.yarnrc.yml') || /^yarn@(?![01]\.)/.test(String(manifest?.packageManager));
  return modern ? 'berry' : 'classic';
}

/** What made the install beats what the project says, since the install is what we read. */
export function detectManager(files: ProjectFiles, manifest: Manifest | null): Manager {
  const present = (marks: [string, PackageManager][]): PackageManager[] =>
    marks.filter(([file]) => files.has(file)).map(([, manager]) => manager);
  const installedBy = present(INSTALL_MARKS);
  const lockedBy = present(LOCKFILES);
  const packageManager =
    installedBy.find((manager) => lockedBy.includes(manager)) ??
    installedBy.at(0) ??
    declaredManager(manifest) ??
    lockedBy.at(0) ??
    (files.has('pnpm-workspace.yaml') ? 'pnpm' : null);
  return { packageManager, yarnEdition: packageManager === 'yarn' ? yarnEdition(files, manifest) : null };
}
