// The packages that `list` and `why` are asked about: arguments, and the lines of `--from-file`.

import { explainNoMatch, findPackages } from '../../prepare/analyses/find.js';
import type { Graph } from '../../prepare/graph/types.js';
import { DepqueryError } from '../base/errors.js';
import type { Options } from './command.js';
import type { Review } from './question.js';

export interface PackageArgs {
  packages?: string[];
  fromFile?: string;
  /** Set by `withListed`, if there is a file. */
  review?: Review;
}

export const FROM_FILE_OPTION: Options = {
  'from-file': { type: 'string', describe: 'Read the packages from this list: name@version lines, or CSV' },
};

/** Adds the packages of `--from-file` to the others. */
export async function withListed<Args extends PackageArgs>(args: Args): Promise<Args> {
  if (args.fromFile === undefined) return args;
  if (args.fromFile === '') throw new DepqueryError('--from-file takes the path of a file, or - for stdin.');
  const { readListed } = await import('./listed.js');
  return { ...args, ...(await readListed(args.fromFile, args.packages ?? [])) };
}

/** A sentence for each argument that selects nothing. A list has a summary instead. */
export function explainAbsent(graph: Graph, { packages = [], review }: PackageArgs): string | null {
  if (review) return null;
  const absent = packages.filter((spec) => findPackages(graph, spec).length === 0);
  return absent.map((spec) => explainNoMatch(graph, spec)).join('\n');
}
