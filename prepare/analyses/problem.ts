import type { ProblemType } from '../../src/model/types.js';
import type { Advice } from '../advice.js';
import type { Fix } from '../fixes/fix.js';
import { fixOf } from '../fixes/fix.js';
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
  /** What to do, in words and as data. `fixes` is empty where only the registry could tell. */
  fix: string;
  fixes: Fix[];
}

/** As one of the searches gives it: without the lists that are empty for its type. */
export type Found = Omit<Problem, 'details' | 'upgrade' | 'fixes'> & Partial<Problem>;

/** For a problem that a command cures. `more` goes on with the sentence. */
export function curedBy(commands: string[], more = ''): Pick<Problem, 'fix' | 'fixes'> {
  const fix = `Run ${commands.join(', then ')}${more}.`;
  return { fix, fixes: [fixOf(fix, [], commands)] };
}

/** Shells have no common command that deletes, so this is no `Fix`. */
export function afterDeleting(path: string, { install }: Pick<Advice, 'install'>): Pick<Problem, 'fix'> {
  return { fix: `Delete ${path} and run ${install}.` };
}
