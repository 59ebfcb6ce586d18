// What the explorer is given. It travels with the code that reads it, so it is no stored format.

import type { AcceptedFinding } from '../src/model/schema/accepted.js';
import type { Model, Rule, SavedQuery } from '../src/model/types.js';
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

export interface TeamPage {
  name: string;
  title: string;
  query: string;
  /** As it is written in the settings. */
  view: unknown;
}

export interface ExplorerData {
  /** Without its READMEs. */
  model: Model;
  readmes: PackedReadmes | null;
  advice: Advice;
  cookbook: Recipe[];
  queries: SavedQuery[];
  favorites: string[];
  pages: TeamPage[];
  /** The rules of `depquery check`, and the findings that are accepted. */
  rules: Rule[];
  accepted: AcceptedFinding[];
  /** `sides` is packed: the earlier model, and the later one unless that is `model`. A narrower scope compares them again. */
  comparison: { base: string; changes: Changes; sides: string } | null;
  /** Served by `depquery serve`, which can fetch more and says when to reload. */
  live: boolean;
}
