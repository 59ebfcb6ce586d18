// How a rule is described to code scanning.

import { createHash } from 'node:crypto';
import { own } from '../../base/util.js';
import type { Rule } from '../../model/types.js';

/** Code scanning shows these as the titles of its alerts. */
const TITLES: Record<string, string> = {
  licenses: 'A license is not allowed',
  banned: 'A banned package is installed',
  'single-copy': 'A package has more than one copy',
  size: 'The install is over its size budget',
  engines: 'A package rules out a supported engine',
  'install-scripts': 'A package runs a script on install',
  problems: 'The dependency tree has a problem',
  advisories: 'A package has a security advisory',
  undeclared: 'An import is not declared as a dependency',
  unused: 'A dependency is not used',
  'consistent-versions': 'Workspaces ask for different versions',
  origins: 'A package comes from a place that is not allowed',
  'min-age': 'A version was published too recently',
  trust: 'A version has less proof of its origin than an earlier one',
};

export function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** `id` is what its accepted findings are filed under. For a query without a name, that is the whole query. */
export function sarifRuleId(rule: Rule, id: string): string {
  return rule.name === undefined && rule.rule === undefined ? `query-${shortHash(id)}` : id;
}

export function titleOf(rule: Rule, name: string): string {
  return own(TITLES, rule.rule ?? '') ?? rule.message ?? `The dependency rule "${name}" fails`;
}
