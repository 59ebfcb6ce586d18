import { type Dirent, lstatSync, readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { causeOf } from '../../io/text.js';
import { isOwnOutput } from './own-output.js';

export interface WalkTarget {
  folder: string;
  /** The root or a workspace, as opposed to an installed package. */
  own: boolean;
  /** Folders inside it that are packages of their own. */
  skip: string[];
}

export type OnFile = (folder: string, name: string, size: number) => void;
export type OnFailure = (file: string, message: string) => void;

/** What tools keep in a project's folder that is no part of the project. */
const TOOL_FILES = new Set([
  'node_modules',
  '.git',
  '.hg',
  '.svn',
  '.yarn',
  '.pnpm-store',
  '.pnp.cjs',
  '.pnp.loader.mjs',
  '.pnp.data.json',
]);

/** Visits each regular file of a package. `folder` is relative to the package, and empty or ends in `/`. */
export function walkPackage({ folder: base, own, skip }: WalkTarget, onFile: OnFile, onFailure: OnFailure): void {
  const pending = [base, ''];
  while (pending.length > 0) {
    const folder = pending.pop() as string;
    const location = pending.pop() as string;
    let items: Dirent[] = [];
    try {
      items = readdirSync(location, { withFileTypes: true });
    } catch (error) {
      onFailure(folder, `cannot be listed (${causeOf(error)}), so its files are not counted`);
    }
    for (const item of items) {
      const { name } = item;
      if (own ? TOOL_FILES.has(name) : folder === '' && name === 'node_modules') continue;
      const child = location + sep + name;
      if (item.isDirectory()) {
        if (!skip.includes(child)) pending.push(child, `${folder}${name}/`);
      } else if (item.isFile() && !(own && isOwnOutput(child))) {
        try {
          onFile(folder, name, lstatSync(child).size);
        } catch (error) {
          onFailure(folder + name, `cannot be measured (${causeOf(error)}), so it is not counted`);
        }
      }
    }
  }
}
