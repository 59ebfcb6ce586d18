// What an audit did with each package.

import { recordOf } from '../graph/internals.js';
import { need } from '../graph/topics.js';
import type { Graph, Package } from '../graph/types.js';
import { isOwn } from '../graph/walk.js';

/** Every installed package is in exactly one list. */
export interface AuditCoverage {
  checked: Package[];
  /** It comes from git, a tarball or a folder. */
  notFromRegistry: Package[];
  /** Nothing depends on it, so nothing says where it came from. */
  extraneous: Package[];
  unknown: { package: Package; reason: string }[];
}

export function auditCoverage(graph: Graph): AuditCoverage {
  need(graph, 'advisories');
  const coverage: AuditCoverage = { checked: [], notFromRegistry: [], extraneous: [], unknown: [] };
  for (const pkg of graph.packages.filter((item) => !isOwn(item))) {
    const { advisories, advisoriesError } = recordOf(pkg).registry ?? {};
    if (advisoriesError) coverage.unknown.push({ package: pkg, reason: advisoriesError });
    else coverage[advisories ? 'checked' : pkg.extraneous ? 'extraneous' : 'notFromRegistry'].push(pkg);
  }
  return coverage;
}
