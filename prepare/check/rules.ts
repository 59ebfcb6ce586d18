// Every rule is a query that must come back empty. The ready ones give `{ package, message }` for each finding.

import { parseBytes } from '../../src/base/bytes.js';
import { SEVERITIES } from '../../src/model/constants.js';
import type { Rule } from '../../src/model/types.js';
import { literal } from '../queries.js';

const USED = 'packages.[kind = "installed" and not extraneous]';

/** The copies that count as duplicates. Unlike `duplicates`, it has the packages for one platform under their own names. */
const LOADED = 'packages.[name and not extraneous and not bundled and (kind = "installed" or dependents)]';

/** Each workspace that departs from the most common range. Peer ranges are wide on purpose, and links have none. */
const CONSISTENT_VERSIONS = [
  'packages.[kind != "installed"].deps',
  '.[type != "peer" and not extension and to.kind != "workspace" and not (version ~= /^(workspace|file|link|portal):/)]',
  '.group(=>name).(',
  '$ranges: value.group(=>(override or aliasOf) ? version : (range or version)).sort(value.size() desc); ',
  '$usual: $ranges[0]; $others: $usual.value.size() - 1; $amount: $ranges[1:].value.size(); ',
  `$who: ($usual.value[0].from | name or (kind = "root" ? "the root" : path)) + ($others ? \` and \${$others} more ask\` : " asks"); `,
  '$ranges[1:].($range: key; value.({ package: from, subject: null, name, declares: name, key: name, $amount, ',
  `message: \`\${name} \${$range} differs from \${$usual.key}, which \${$who} for\` })))`,
].join('');

/** A stale install stands for the missing and invalid edges that it explains, so a rule for those takes it too. */
function ofTypes(types: string[]): string {
  return `.[type in ${literal(types)} or (type = "stale" and edges.[status in ${literal(types)}])]`;
}

/**
 * `key` tells one finding about a package from another, and `amount` makes a known finding new again when it grows.
 * `subject` is the package that it is known by, where `package` is only one of several places to look.
 * `declares` is the entry of the project's own manifest that it is about.
 */
export function ruleQuery(rule: Rule): string {
  switch (rule.rule) {
    case undefined:
      return rule.query;
    case 'licenses':
      return `${USED}.[not licenseAllowed(${literal(rule.allow)})].({ package: $, key: license, message: license ? \`its license \${license} is not allowed\` : "it names no license" })`;
    case 'banned':
      return `${USED}.[matches(${literal(rule.packages)})].({ package: $, message: "it is banned" })`;
    case 'single-copy':
      return `${LOADED}.[matches(${literal(rule.packages)})].group(=>name).[value.size() > 1].({ package: value.max(=>depth), amount: value.size(), message: \`there are \${value.size()} copies: \${value.version.semverSort().join(", ")}\` })`;
    case 'size':
      return `$max: ${typeof rule.max === 'number' ? rule.max : parseBytes(rule.max)}; [sizeReport()].[total > $max].({ key: "size", amount: total, message: \`\${total.bytes()} is over the budget of \${$max.bytes()}\` })`;
    case 'engines':
      return `${rule.node === undefined ? 'engines' : `enginesFor(${literal({ node: rule.node })})`}.entries().($engine: key; $target: value.target; (value.contradicts or value.conflicts).($range: range; packages.({ package: $, key: $engine, message: \`it needs \${$engine} \${$range}, \${$target ? \`but the project supports \${$target}\` : "which another package rules out"}\` })))`;
    case 'install-scripts':
      return `${USED}.[installScripts and not matches(${literal(rule.allow ?? [])})].({ package: $, message: "it runs a script on install" })`;
    case 'problems':
      // One stale install must not stand for every later one, so it is known by its differences.
      return `problems${rule.types ? ofTypes(rule.types) : ''}.({ package: package or edges[0].from, subject: package, name, edges, key: type = "stale" ? message : \`\${type} \${name}\`, amount: edges.[status != "ok"].from.name.size(), message })`;
    case 'advisories':
      return `audit(${literal(SEVERITIES[rule.above ? SEVERITIES.indexOf(rule.above) + 1 : 0])}).({ path, url, key: id, message: \`\${severity}: \${title}\` })`;
    case 'undeclared':
      return `undeclared(${literal({ all: rule.all ?? false })}).[not inTry and not lazy].({ package, name, file, line, key: name, message: \`it imports \${name}, which it does not declare\${maybeAlias ? " (it may be an alias)" : ""}\` })`;
    case 'origins':
      return `originFaults(${literal({ hosts: rule.hosts ?? [] })})`;
    case 'min-age':
      return `youngerThan(${rule.days}).({ package, key: package.version, message })`;
    case 'trust':
      return 'trustDrops().({ package, key: package.version, message })';
    case 'unused':
      return `unused().({ package, name, declares: name, key: name, message: \`it depends on \${name}, which nothing uses\` })`;
    case 'consistent-versions':
      return CONSISTENT_VERSIONS;
  }
}

export function ruleName(rule: Rule, index: number): string {
  return rule.name ?? rule.rule ?? `rule ${index + 1}`;
}

/** What a rule's accepted findings are filed under. Unlike its place in the list, it outlasts edits to other rules. */
export function ruleIds(rules: Rule[]): string[] {
  const ids = rules.map((rule) => rule.name ?? (rule.rule === undefined ? rule.query : rule.rule));
  return ids.map((id, index) => {
    const namesakes = ids.slice(0, index).filter((other) => other === id).length;
    return namesakes === 0 ? id : `${id} #${namesakes + 1}`;
  });
}

/** It reads only the project's own manifests, so it does not matter what is installed. */
export function readsOnlyManifests({ rule }: Rule): boolean {
  return rule === 'consistent-versions';
}
