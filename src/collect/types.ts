// What the readers of an install hand over. A new layout is one new function that returns an Install.
import type { PackageFile } from '../../prepare/graph/types.js';
import type { Tree } from '../managers/tree.js';
import type { Project } from '../managers/types.js';
import type { Manifest, Model, Warning } from '../model/types.js';
import type { HeadStart } from './contents/head-start.js';

/** A package inside a zip; `prefix` is its folder there, with a closing `/`. */
export interface Archived {
  archive: string;
  prefix: string;
}

/** The files of the packages, wherever they are kept. `file` and `folder` are relative to the package, with `/`. */
export interface PackageStore {
  /** Where each package is, by its path: enough to open the same store in another thread. */
  places: { folders: Map<string, string>; archives: Map<string, Archived> };
  /** The real folder of a package, or null if its files are in an archive. */
  folderOf(path: string): string | null;
  /** The names in a folder, each with whether it is a folder itself. Null if there is no such folder. */
  list(path: string, folder: string): Map<string, boolean> | null;
  read(path: string, file: string, maxBytes: number): string | null;
  /** For a package in an archive: every regular file, without its own node_modules. */
  archivedFiles?(path: string): PackageFile[];
}

export interface Install extends Tree {
  store: PackageStore;
  /** Set if the instances have only the essentials of their manifests. Null if the file has gone since. */
  wholeManifest?(path: string, warnings: Warning[]): Manifest | null;
}

export type Progress = (message: string) => void;

/** What the collector of a topic works on. The model is as it was read, with the topics that this one comes after. */
export interface FileContext {
  model: Model;
  store: PackageStore;
  project: Project;
  tree: Install;
  progress: Progress;
  headStart?: HeadStart;
}
