import { DepqueryError } from '../../src/base/errors.js';
import { objectOf } from '../../src/base/util.js';
import { SEVERITIES } from '../../src/model/constants.js';
import type { Severity } from '../../src/model/types.js';
import type { Graph } from '../graph/types.js';
import { originFaults } from '../origins/faults.js';
import { trustDrops, youngerThan } from '../origins/releases.js';
import { audit } from '../registry/audit.js';
import { auditCoverage } from '../registry/coverage.js';
import { outdated } from '../registry/outdated.js';
import { onGraph, textOf, textsOf } from './arguments.js';

export const registryMethods = {
  outdated: onGraph('outdated', (graph: Graph, options: unknown) => {
    const { all, node } = objectOf(options);
    return outdated(graph, { all: all === true, node: textOf(node) ?? undefined });
  }),
  originFaults: onGraph('originFaults', (graph: Graph, options: unknown) =>
    originFaults(graph, textsOf(objectOf(options).hosts)),
  ),
  youngerThan: onGraph('youngerThan', (graph: Graph, days: unknown) => {
    if (typeof days === 'number' && days >= 0) return youngerThan(graph, days);
    throw new DepqueryError('youngerThan() takes a number of days, as in youngerThan(7).');
  }),
  trustDrops: onGraph('trustDrops', trustDrops),
  auditCoverage: onGraph('auditCoverage', auditCoverage),
  audit: onGraph('audit', (graph: Graph, least: unknown = 'info') => {
    if (SEVERITIES.includes(least as Severity)) return audit(graph, least as Severity);
    throw new DepqueryError(`audit() takes one of: ${SEVERITIES.slice(0, -1).join(', ')}.`);
  }),
};
