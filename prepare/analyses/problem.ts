import type { ProblemType } from '../../src/model/types.js';
import type { Edge, Package } from '../graph/types.js';

export interface Problem {
  type: ProblemType;
  /** The dependency, override or file that it is about. */
  name: string;
  /** The installed package that it is about, if there is one. */
  package: Package | null;
  message: string;
  /** For `stale`: each difference. */
  details: string[];
  /** For a peer conflict: every direct dependency that brings in a package which wants another version. */
  upgrade: string[];
  /** Who wants what. */
  edges: Edge[];
  fix: string;
}

/** As one of the searches gives it: without the lists that are empty for its type. */
export type Found = Omit<Problem, 'details' | 'upgrade'> & Partial<Problem>;
