// The verdict on one edge.

import { accepts, acceptsPrerelease } from '../../base/versions.js';
import { catalogEntry } from '../../managers/common/catalogs.js';
import type { OverrideRule } from '../../managers/common/override-rules.js';
import { parseSpec, type Wanted } from '../../managers/common/spec.js';
import type { Instance } from '../../managers/tree.js';
import type { Project } from '../../managers/types.js';
import { nameOf, versionOf } from '../../model/manifest/identity.js';
import type { EdgeRecord, EdgeStatus } from '../../model/types.js';
import type { RuleFinder } from './overrides.js';
import type { Link } from './resolve.js';

function fits({ range }: Wanted, to: Instance): boolean {
  if (range === null) return true;
  const version = versionOf(to.manifest);
  // A workspace or a linked folder may have no version; it was linked on purpose.
  return (
    accepts(range, version) || (version === null && (to.kind !== 'installed' || !to.path.includes('node_modules')))
  );
}

/** Whether the package manager must have applied the rule, so that an install that ignores it is out of date. */
function isBinding({ peers }: Project, rule: OverrideRule, from: Instance, { declared, to }: Link): boolean {
  if (!rule.honoured || from.bundled || rule.target.range !== null) return false;
  if (declared.type === 'peer' && !(peers.overridable && to && from.kind === 'installed')) return false;
  if (rule.binds === 'nobody' || (rule.binds === 'installed' && from.kind !== 'installed')) return false;
  if (rule.converges || declared.hooked) return false;
  const parent = rule.parents.at(-1);
  return !parent || parent.name === nameOf(from.manifest);
}

/** Changes the edge if one of the rules that select it is in force. */
function applyOverrides(project: Project, rules: OverrideRule[], from: Instance, link: Link, edge: EdgeRecord): void {
  for (const rule of rules) {
    const forced = parseSpec(project, edge.name, rule.spec);
    const removes = rule.spec === '-' && rule.honoured;
    const holds =
      removes || (link.to !== null && fits(forced, link.to) && (rule.honoured || edge.status === 'invalid'));
    if (!holds && !isBinding(project, rule, from, link)) continue;
    if (rule.spec === edge.version) return;
    edge.override = rule.key;
    edge.range = forced.range;
    edge.aliasOf = forced.aliasOf === edge.name ? null : forced.aliasOf;
    if (holds || link.to) edge.status = holds ? 'overridden' : 'invalid';
    // pnpm's `-` takes the dependency away.
    if (removes) edge.resolved = null;
    return;
  }
}

/** Changes the verdict on an edge that is absent or out of range, if the manager means it to be. */
function excuse({ peers }: Project, from: Instance, { declared, to }: Link, edge: EdgeRecord): void {
  const version = to && versionOf(to.manifest);
  const dependent = { name: nameOf(from.manifest), version: versionOf(from.manifest) };
  if (declared.hooked) edge.status = 'overridden';
  else if (edge.type !== 'peer') return;
  else if (to && peers.takesPrereleases && acceptsPrerelease(edge.range ?? '*', version)) edge.status = 'ok';
  else if (peers.excuses?.(dependent, edge.name, to && (version ?? ''))) edge.status = to ? 'overridden' : 'skipped';
}

export function judge(project: Project, findRules: RuleFinder, from: Instance, link: Link): EdgeRecord {
  const { declared, to } = link;
  const { type, name, spec, optional, peerSpec } = declared;
  const wanted: Wanted =
    spec === null ? { range: null, aliasOf: to && nameOf(to.manifest) } : parseSpec(project, name, spec);
  let status: EdgeStatus = optional ? 'skipped' : 'missing';
  if (to)
    status =
      fits(wanted, to) || (peerSpec !== undefined && fits(parseSpec(project, name, peerSpec), to)) ? 'ok' : 'invalid';
  const edge: EdgeRecord = {
    type,
    name,
    version: spec,
    range: wanted.range,
    optional,
    resolved: to === null ? null : to.path,
    status,
    aliasOf: wanted.aliasOf === name ? null : wanted.aliasOf,
    override: null,
    extension: declared.extension !== undefined,
  };
  const entry = spec?.startsWith('catalog:') ? catalogEntry(project, name, spec) : null;
  if (entry) edge.catalog = entry.at;
  const rules = findRules(from, declared, wanted.range);
  // Where a peer is whatever the dependent gives, no override has a say in its range.
  const isGiven = type === 'peer' && project.peers.provider === 'dependent';
  if (rules && !isGiven) applyOverrides(project, rules, from, link, edge);
  if (edge.status === 'invalid' || edge.status === 'missing') excuse(project, from, link, edge);
  return edge;
}
