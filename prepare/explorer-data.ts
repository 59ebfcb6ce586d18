// What the explorer is given. It travels with the code that reads it, so it is no stored format.

import type { Model, SavedQuery } from '../src/model/types.js';
import type { Advice } from './advice.js';
import type { Changes } from './analyses/changes.js';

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
  advice: Advice;
  cookbook: Recipe[];
  queries: SavedQuery[];
  favorites: string[];
  comparison: { base: string; changes: Changes } | null;
  /** Served by `depquery serve`, which can fetch more and says when to reload. */
  live: boolean;
}
