// Every rule is a query that must come back empty. The ready ones give `{ package, message }` for each finding.

import { SEVERITIES } from '../../src/model/constants.js';
import type { Rule } from '../../src/model/types.js';
import { literal } from '../queries.js';

const USED = 'packages.[kind = "installed" and not extraneous]';

function parseBytes(amount: number | string): number {
  if (typeof amount === 'number') return amount;
  const [, digits, prefix, binary] = /^([\d.]+) ?([kmg]?)(i?)/i.exec(amount) ?? [];
  return Math.round(Number(digits) * (binary ? 1024 : 1000) ** (prefix ? 'kmg'.indexOf(prefix.toLowerCase()) + 1 : 0));
}

/** `key` tells one finding about a package from another; `amount` makes a known finding new again when it grows. */
export function ruleQuery(rule: Rule): string {
  switch (rule.rule) {
    case undefined:
      return rule.query;
    case 'licenses':
      return `${USED}.[not licenseAllowed(${literal(rule.allow)})].({ package: $, key: license, message: license ? \`its licence \${license} is not allowed\` : "it names no licence" })`;
    case 'banned':
      return `${USED}.[matches(${literal(rule.packages)})].({ package: $, message: "it is banned" })`;
    case 'single-copy':
      return `duplicates.({ copies: copies.[not bundled and matches(${literal(rule.packages)})] }).[copies.size() > 1].({ package: copies.max(=>depth), amount: copies.size(), message: \`there are \${copies.size()} copies: \${copies.version.join(", ")}\` })`;
    case 'size':
      return `$max: ${parseBytes(rule.max)}; [sizeReport()].[total > $max].({ key: "size", amount: total, message: \`\${total.bytes()} is over the budget of \${$max.bytes()}\` })`;
    case 'engines':
      return `${rule.node === undefined ? 'engines' : `enginesFor(${literal({ node: rule.node })})`}.entries().($engine: key; $target: value.target; (value.contradicts or value.conflicts).($range: range; packages.({ package: $, key: $engine, message: \`it needs \${$engine} \${$range}, \${$target ? \`but the project supports \${$target}\` : "which another package rules out"}\` })))`;
    case 'install-scripts':
      return `${USED}.[installScripts and not matches(${literal(rule.allow ?? [])})].({ package: $, message: "it runs a script on install" })`;
    case 'problems':
      return `problems${rule.types ? `.[type in ${literal(rule.types)}]` : ''}.({ package: package or edges[0].from, name, edges, key: \`\${type} \${name}\`, amount: edges.[status != "ok"].from.name.size(), message })`;
    case 'advisories':
      return `audit(${literal(SEVERITIES[rule.above ? SEVERITIES.indexOf(rule.above) + 1 : 0])}).({ path, url, key: id, message: \`\${severity}: \${title}\` })`;
    case 'undeclared':
      return `undeclared(${literal({ all: rule.all ?? false })}).[not inTry].({ package, name, file, line, key: name, message: \`it imports \${name}, which it does not declare\` })`;
  }
}

export function ruleName(rule: Rule, index: number): string {
  return rule.name ?? rule.rule ?? `rule ${index + 1}`;
}
