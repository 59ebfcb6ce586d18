// All that is true of one package manager lives in its folder, behind the `Manager` interface.

import type { Advice } from '../../prepare/advice.js';
import type { ProjectFiles } from '../io/files.js';
import type { Fields } from '../io/settings-files.js';
import type { Manifest, Meta, Model, PackageManager, PackageRecord, Place } from '../model/types.js';
import type { OverrideRule } from './common/override-rules.js';
import type { Network } from './network.js';
import type { ScriptPolicyReader } from './scripts.js';
import type { Declared, Tree } from './tree.js';

/** What a manager's folder is given to look at. */
export interface ProjectBase {
  /** The real, absolute path. */
  root: string;
  files: ProjectFiles;
  manifest: Manifest | null;
  /** The manager's version, if the install or the project tells. Null counts as the newest that fits the files. */
  version: string | null;
}

export interface Workspace {
  path: string;
  manifest: Manifest;
}

/** What a project says of itself, before anything installed is read. */
export interface Project extends ProjectBase, Config {
  manager: Manager;
}

/** The settings that explain a project's edges, as its own manager reads them. */
export interface Config {
  workspaces: Workspace[];
  /** The most specific first. Those in a field that this manager does not read are not `honoured`. */
  overrides: OverrideRule[];
  catalogs: Catalog[];
  /** The project's own `packageExtensions`, by selector. */
  extensions: Fields;
  /** Its extensions replace what a manifest says, and do not only add to it. */
  extensionsReplace?: boolean;
  peers: PeerPolicy;
  resolving: Resolving;
  /** Code of the project's may change any edge. We never run it. */
  hasHooks?: boolean;
  /** What the root or a workspace depends on, where that is not just what its package.json lists. */
  ownDependencies?(workspace: Workspace, declared: Declared[]): Declared[];
}

export interface Catalog {
  /** What follows `catalog:`, or `default`. */
  name: string;
  entries: Fields;
  at: Place;
}

/** When a manager warns of a peer. test/real/settings/peers.js holds each manager to this. */
export interface PeerPolicy {
  /** Who has to give a package its peer. Unset, it is whatever Node finds. */
  provider?: 'dependent' | 'ancestor';
  /** Whether an optional peer in a wrong version counts, provided that a package above asked for that version. */
  checksOptional: boolean;
  /** A prerelease satisfies any range that its version lies in. */
  takesPrereleases?: boolean;
  /** An override replaces a peer's range, whether or not a copy in the new range is there. */
  overridable?: boolean;
  /** Which peers of the project's own packages count: one that is absent, wrong beside it, or wrong in its dependent. */
  own: ('absent' | 'wrong' | 'wrong-dev' | 'in-dependent')[];
  /** The project's own rules. `version` is null for a peer that is absent. */
  excuses?(from: Pick<PackageRecord, 'name' | 'version'>, name: string, version: string | null): boolean;
}

/** How a manager chooses a version that its lockfile does not have yet. test/real/plan.test.js holds each one to this. */
export interface Resolving {
  /**
   * Which of the versions that are there already it takes, if one fits. `visible`: the one that Node would find from
   * the dependent. `any`: the highest in the whole tree. `same-range`: the one that it locked for this very range.
   */
  reuses: 'visible' | 'any' | 'same-range';
  installsPeers: boolean;
  /** A name that is both a dependency and a peer gets the dependent's copy, where that has one. */
  prefersPeers?: boolean;
  /** It removes a package that only optional peers lead to. */
  prunesOptionalPeers?: boolean;
  /** It prefers a release that runs on the Node which runs it. */
  mindsEngines?: boolean;
}

/** The ways in which managers differ when they read the same manifest. */
export interface Habits {
  /** A name in both `dependencies` and `devDependencies` is a development dependency. */
  devWins?: boolean;
  /** A name that is only in `peerDependenciesMeta` is a peer in any version. */
  impliesPeers?: boolean;
  /** It ships the list of extensions in @yarnpkg/extensions. */
  builtInExtensions?: boolean;
  /** In a hoisted tree it drops bundled copies, and installs those packages like any other. */
  unbundles?: boolean;
  /** It installs packages that nothing loads. */
  installsIdlePackages?: boolean;
  /** After a removal it keeps the package in its store for a while. */
  keepsRemoved?: boolean;
  /** Where its lockfile has an address on the public registry, it downloads from the default registry instead. */
  redirectsPublicUrls?: boolean;
}

export interface Lockfile {
  project: Project;
  text: string;
  label: string;
}

export interface Manager {
  /** Null for the stand-in that is used when no file tells. */
  name: PackageManager | null;
  yarnEdition?: Meta['yarnEdition'];
  driver?: Meta['driver'];
  /** The one it prefers comes first. */
  lockfiles: string[];
  /** Files that only its installs have. An install touches them. */
  installMarks: string[];
  /** Files that make a folder the top of one of its projects, even without a package.json. */
  rootMarks?: string[];
  /** The folder in node_modules that holds the packages of its isolated layout. */
  store?: string;
  habits: Habits;
  /** For managers that share a name and a lockfile's name: whether this project, or this lockfile, is theirs. */
  claims?(files: ProjectFiles, declaredVersion: string | null, lockfileText?: string): boolean;
  /** The version that made the install, where that leaves a record. */
  installedVersion?(files: ProjectFiles): string | null;
  /** Where its store is, if the install has moved it out of this node_modules folder. */
  movedStore?(modules: string): string | null;
  /** Whether its install is a Plug'n'Play table, and not folders. */
  usesPnp?(files: ProjectFiles): boolean;
  /** The files that it takes for a manifest where there is no package.json, and how it reads a folder's manifest. */
  otherManifests?: string[];
  readManifest?(files: ProjectFiles, folder: string): Promise<Manifest | null>;
  readConfig(project: ProjectBase): Promise<Config>;
  /** Dependencies that it gives a package of its own accord. It may read the manifest's `scripts`. */
  impliedDependencies?(manifest: Manifest): Declared[];
  readLockfile(lockfile: Lockfile): Tree | Promise<Tree>;
  /** Finds each package in a lockfile's text without parsing it, as the groups `name` or `alias`, and `version`. It may miss some. */
  lockedPattern: RegExp;
  /** How it talks to registries. Loaded only by the commands that do. */
  network(): Promise<Network>;
  /** Reads whose install scripts it runs. Loaded only by a question about that. */
  scriptPolicy(): Promise<ScriptPolicyReader>;
  advice(model: Model): Advice;
}
