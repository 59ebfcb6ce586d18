// The files of the root or a workspace: what git does not ignore.
import { existsSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { relativePath } from '../../io/paths.js';
import { readText } from '../../io/text.js';
import { readFolder } from '../disk/folders.js';
import { isOnlyMarker } from '../project/find.js';

interface Rules {
  folder: string;
  patterns: Ignore;
}

const NEVER_SOURCE = /^(node_modules|\.git|\.yarn|\.pnp\..*)$/;

function rulesIn(folder: string, file = '.gitignore'): Rules[] {
  const text = readText(join(folder, file), 'settings');
  return text === null ? [] : [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }];
}

/** The rules of the folders above, up to the top of the repository, or of the project if there is none. */
function inheritedRules(folder: string, root: string): Rules[] {
  const above: string[] = [];
  for (let at = folder; !existsSync(join(at, '.git')); at = dirname(at)) {
    if (dirname(at) === at) return above.filter((item) => item.startsWith(root)).flatMap((item) => rulesIn(item));
    above.unshift(dirname(at));
  }
  return [...rulesIn(above[0] ?? folder, '.git/info/exclude'), ...above.flatMap((item) => rulesIn(item))];
}

/** The nearest .gitignore that says anything of it decides. */
function isIgnored(rules: Rules[], location: string, isFolder: boolean): boolean {
  // A folder's own rules are about what is in it.
  const verdicts = rules
    .filter(({ folder }) => folder !== location)
    .map(({ folder, patterns }) => patterns.test(relativePath(folder, location) + (isFolder ? '/' : '')));
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/** A folder with a manifest of its own is another package, such as a workspace, an example or a fixture. */
function isOtherPackage(folder: string): boolean {
  try {
    return existsSync(join(folder, 'package.json')) && !isOnlyMarker(folder);
  } catch {
    return true;
  }
}

/** Follows a link that stays in the project, unless it was followed before. */
function linkFollower(root: string): (location: string) => Stats | null {
  const followed = new Set<string>();
  return (location) => {
    try {
      const real = realpathSync(location);
      const leadsUp = location.startsWith(real + sep);
      if (leadsUp || followed.has(real) || !real.startsWith(root + sep)) return null;
      followed.add(real);
      return statSync(real);
    } catch {
      return null;
    }
  };
}

function listFiles(packageFolder: string, root: string, everything: boolean): string[] {
  const files: string[] = [];
  const follow = linkFollower(root);
  function visit(folder: string, inherited: Rules[]): void {
    const rules = [...inherited, ...rulesIn(folder)];
    for (const entry of readFolder(folder, () => {})) {
      const location = folder + sep + entry.name;
      if (NEVER_SOURCE.test(entry.name) || /^\.+$/.test(entry.name)) continue;
      const item = everything && entry.isSymbolicLink() ? follow(location) : entry;
      if (item?.isDirectory()) {
        if (!isIgnored(rules, location, true) && (everything || !isOtherPackage(location))) visit(location, rules);
      } else if (item?.isFile() && !isIgnored(rules, location, false)) {
        files.push(relativePath(packageFolder, location));
      }
    }
  }
  // A project inside an ignored folder, such as a scratch copy, is still worth reading.
  const inherited = inheritedRules(packageFolder, root);
  visit(packageFolder, isIgnored(inherited, packageFolder, true) ? [] : inherited);
  return files.sort();
}

export function ownFiles(packageFolder: string, root: string): string[] {
  return listFiles(packageFolder, root, false);
}

/** With the files of the packages inside it and those behind links, which can all load its dependencies. */
export function filesBelow(packageFolder: string, root: string): string[] {
  return listFiles(packageFolder, root, true);
}
