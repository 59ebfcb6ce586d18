// What the explorer is given. It travels with the code that reads it, so it is no stored format.
import type { Changes } from '../../prepare/analyses/changes.js';
import type { SavedQuery } from './settings-types.js';
import type { Model } from './types.js';

export interface Recipe {
  section: string;
  title: string;
  query: string;
}

export interface PackedReadmes {
  /** Each is a JSON list of texts, gzipped, in base64. One is unpacked when a README in it is opened. */
  chunks: string[];
  index: { file: string; paths: string[]; chunk: number; position: number }[];
}

export interface ExplorerData {
  /** Without its READMEs. */
  model: Model;
  readmes: PackedReadmes | null;
  cookbook: Recipe[];
  queries: SavedQuery[];
  favorites: string[];
  comparison: { base: string; changes: Changes } | null;
  /** Served by `depquery serve`, which can fetch more and says when to reload. */
  live: boolean;
}
