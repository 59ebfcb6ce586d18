// What a reader hands over, whether it read an install or a lockfile.

import type { Topic } from '../model/topics.js';
import type {
  Download,
  Drift,
  EdgeType,
  Layout,
  Manifest,
  Meta,
  Origin,
  PackageKind,
  Warning,
} from '../model/types.js';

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
  /** A hook changed or removed it, so it gets what the lockfile says whatever its spec. */
  hooked?: boolean;
  /** The manager keeps it outside node_modules, or under another name, so only the lockfile tells what it gets. */
  unlinked?: boolean;
}

/** What one entry of a lockfile says of where its package comes from. */
export interface Locked {
  downloads: Download[];
  patched?: boolean;
}

export interface Instance {
  path: string;
  kind: PackageKind;
  manifest: Manifest;
  bundled: boolean;
  /** Set by a reader that knows the dependencies from somewhere other than the manifest. */
  declared?: Declared[];
  installScripts?: string[];
  /** Reads each of its entries in the lockfile. Few questions need that, so it is put off. */
  locked?: (() => Locked)[];
  /** For a tree that `records` origins itself. */
  origin?: Origin;
  patched?: boolean;
  sharedFiles?: string;
  intended?: boolean;
  /** The topics that the tree `records`, but not for this package. */
  unrecorded?: Topic[];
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
  /** Runs before any edge is resolved. `declaredBy` includes what extensions add. */
  start?(declaredBy: (from: Instance) => Declared[]): void;
  /** Runs once every edge is resolved. */
  finish?(): void;
  /** The topics that the instances' manifests answer. */
  records: Topic[];
  warnings: Warning[];
  /** Where the lockfile says that the manifests or the settings were otherwise when it was written. */
  drift?: Drift[];
  /** Set for a lockfile that records each package as the manager's built-in extensions left it. */
  isExtended?: boolean;
  /** Set for a lockfile that does not record which dependencies are peers. */
  lacksPeers?: boolean;
}
