// The stored model: flat, JSON-safe, and the contract that docs/model.md describes.
import type { ImportRecord } from './import-types.js';
import type { RegistryData, RegistryRecord } from './registry-types.js';

export const FORMAT = 1;

/** A package.json. Strangers write these, so no field has a type until it is checked. */
export type Manifest = Record<string, unknown>;

export type PackageManager = 'npm' | 'pnpm' | 'yarn' | 'bun';
export type Layout = 'hoisted' | 'isolated' | 'pnp';
export type PackageKind = 'root' | 'workspace' | 'installed';
export type ModuleType = 'esm' | 'cjs' | 'dual' | 'types' | 'none';
export type EdgeType = 'prod' | 'dev' | 'peer' | 'optional';
export type EdgeStatus = 'ok' | 'overridden' | 'invalid' | 'missing' | 'skipped';
export type VersionChange = 'major' | 'minor' | 'patch' | 'prerelease';
export type FileType = 'code' | 'types' | 'maps' | 'docs' | 'native' | 'tests' | 'other';

/** A group of facts that a model may lack, because they cost time or the source does not record them. */
export type Topic =
  'manifests' | 'sizes' | 'entries' | 'installScripts' | 'licenses' | 'engines' | 'readmes' | 'registry' | 'imports';

export interface Meta {
  tool: 'depquery';
  version: string;
  time: string;
  packageManager: PackageManager | null;
  /** Yarn 1 and Yarn 2+ share a name and little else. */
  yarnEdition: 'classic' | 'berry' | null;
  /** Null when nothing was read from an install. */
  layout: Layout | null;
  source: 'disk' | 'lockfile';
  installed: 'all' | 'production' | 'none';
  /** What `--prod` and `--workspace` narrowed this model to. */
  scope: { prod: boolean; workspace: string | null };
  collected: Record<Topic, boolean>;
}

export interface Size {
  self: number;
  files: number;
  total: number;
  exclusive: number;
}

export interface EdgeRecord {
  type: EdgeType;
  name: string;
  /** As declared. Null when a lockfile records the edge but not what was asked for. */
  version: string | null;
  range: string | null;
  optional: boolean;
  resolved: string | null;
  status: EdgeStatus;
  /** The real package name behind an alias. */
  aliasOf: string | null;
  /** The `key` of the entry in `overrides` that replaced `version`. */
  override: string | null;
  /** Added by the package manager (packageExtensions or a hook), not by the manifest. */
  extension: boolean;
}

export interface PackageRecord {
  path: string;
  name: string | null;
  version: string | null;
  kind: PackageKind;
  dev: boolean;
  optional: boolean;
  bundled: boolean;
  extraneous: boolean;
  /** Extraneous, but the package manager installs it on purpose, so no reinstall would remove it. */
  intended: boolean;
  /** Null for an extraneous package. */
  depth: number | null;
  entry: string | null;
  license: string | null;
  licenseFile: string | null;
  engines: Record<string, string>;
  moduleType: ModuleType | null;
  installScripts: string[] | null;
  size: Size | null;
  sizeByType: Record<FileType, number> | null;
  /** Instances with the same value are one set of files, whose bytes count once. */
  sharedFiles: string | null;
  registry?: RegistryRecord | null;
  imports?: ImportRecord[] | null;
  deps: EdgeRecord[];
  packageJson: Manifest;
}

export interface OverrideRecord {
  /** The selector as written; nested npm keys are joined with ` > `. */
  key: string;
  value: string;
  /** The field it stands in, such as `overrides` or `pnpm.overrides`. */
  field: string;
  /** Whether the project's package manager reads that field. */
  honoured: boolean;
  /** How many edges it selects. */
  matches: number;
}

export interface ReadmeRecord {
  file: string;
  text: string;
  /** The packages that ship this same text. */
  paths: string[];
}

export interface Warning {
  path: string;
  message: string;
}

export interface Model {
  format: typeof FORMAT;
  meta: Meta;
  manifest: Manifest | null;
  packages: PackageRecord[];
  overrides: OverrideRecord[];
  warnings: Warning[];
  readmes?: ReadmeRecord[];
  registryData?: RegistryData;
}
