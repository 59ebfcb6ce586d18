// What a reader hands over. A new layout is one new function that returns a Tree.
import type { PackageFile } from '../../prepare/graph/types.js';
import type { EdgeType, Layout, Manifest, Meta, Model, PackageKind, Topic, Warning } from '../model/types.js';
import type { HeadStart } from './contents/head-start.js';
import type { Project } from './project/load.js';

/** One dependency as a package asks for it. */
export interface Declared {
  type: EdgeType;
  name: string;
  /** Null when the source does not record it. */
  spec: string | null;
  optional: boolean;
  /** Set if the name is a peer too. The package then gets its dependent's copy, where that has one. */
  peerSpec?: string;
  /** `added`: the package manager added it. `maybe`: it may have, so it counts only if it is there. */
  extension?: 'added' | 'maybe';
}

export interface Instance {
  path: string;
  kind: PackageKind;
  manifest: Manifest;
  bundled: boolean;
  /** Set by a reader that knows the dependencies from somewhere other than the manifest. */
  declared?: Declared[];
  installScripts?: string[];
  sharedFiles?: string;
  intended?: boolean;
}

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

export interface Tree {
  source: Meta['source'];
  layout: Layout | null;
  /** The root first. May grow while edges are resolved. */
  instances: Instance[];
  /** What `from` gets when it loads `name`. `declared` is absent for an import that nothing declares. */
  resolve(from: Instance, name: string, declared?: Declared): Instance | null;
  /** The names the package manager gave to `from`, where the layout shows that. */
  linkedNames?(from: Instance): string[] | undefined;
  /** Runs once every edge is resolved. */
  finish?(): void;
  /** The topics that the instances' manifests answer. */
  records: Topic[];
  /** Null when there are no files to look at. */
  store: PackageStore | null;
  warnings: Warning[];
}

export type Progress = (message: string) => void;

/** What the collector of a topic works on. It writes its facts into the model. */
export interface FileContext {
  model: Model;
  store: PackageStore;
  project: Project;
  tree: Tree;
  progress: Progress;
  headStart?: HeadStart;
}
