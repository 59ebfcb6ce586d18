// Sentences about a plan, shared by the terminal and the browser.

import { formatBytes, listSome, plural } from '../../src/base/format.js';
import { groupBy, unique } from '../../src/base/util.js';
import type { Highlight } from '../analyses/changes-wording.js';
import { changeSummary, highlightsOf } from '../analyses/changes-wording.js';
import type { Fix } from '../fixes/fix.js';
import { fixOf, lineOf } from '../fixes/fix.js';
import type { Blocker, Cure, Plan, PlannedAdvisory, PlannedRule, RejectingPeer, Way } from './types.js';

export function planSummary({ requested, blockers, blocked }: Plan): string {
  const steps = requested.map(({ name, before, after }) =>
    after === null
      ? `remove ${name}`
      : before === null
        ? `add ${name} ${after}`
        : before === after
          ? `keep ${name} ${after}`
          : `${name} ${before} → ${after}`,
  );
  const left = blockers.filter(({ lifted }) => !lifted).map(({ dependency }) => dependency);
  const verdict = blocked
    ? `It is blocked by ${listSome(unique(left), 4)}.`
    : blockers.length > 0
      ? 'The upgrades below lift every blocker.'
      : 'Nothing blocks it.';
  return `Plan: ${steps.join(', ')}. ${verdict}`;
}

export function peerText({ package: name, version, peer, range, found }: RejectingPeer): string {
  const wants = `${version === null ? name : `${name}@${version}`} wants ${peer} ${range ?? ''}`.trim();
  return `${wants}, and would get ${found ?? 'none'}`;
}

function objectionText({ version, reason, node }: NonNullable<Way['passedOver']>): string {
  const why = {
    deprecated: 'is deprecated',
    age: 'is younger than your release-age gate allows',
    node: `needs Node ${node}`,
  };
  return `${version} would help, but it ${why[reason]}`;
}

/** What to do with a dependency, or why nothing can be done. It starts in lower case. */
function wayText(current: string | null, { lowest, needs, updates, passedOver, stopped, error }: Way): string {
  if (lowest === null) {
    if (error) return `it is unknown whether an upgrade helps (${error})`;
    if (passedOver) return objectionText(passedOver);
    return stopped ? 'the search reached its limit before it found a release that helps' : 'no later release helps yet';
  }
  const steps = [
    ...(lowest === current ? [] : [current === null ? `add version ${lowest}` : `upgrade it to ${lowest}`]),
    ...needs.map((need) =>
      need.before === null ? `add ${need.name} ${need.after}` : `upgrade ${need.name} to ${need.after}`,
    ),
    ...(updates.length > 0 ? [`update ${listSome(updates, 4)} within range`] : []),
  ];
  return `${steps.join(', and ') || 'the other upgrades are enough'}${stopped ? ' (the search reached its limit, so a lower release may be enough)' : ''}`;
}

export function cureText(cure: Cure): string {
  const { dependency, current } = cure;
  return `${current === null ? dependency : `${dependency} ${current}`}: ${wayText(current, cure)}.`;
}

export function blockerText(blocker: Blocker): string {
  const { dependency, current, lifted, peers } = blocker;

  const isWorkspace = current === null && !lifted && peers.every((peer) => peer.package === dependency);
  return isWorkspace ? `${dependency}: widen its peer range, or plan without -w.` : cureText(blocker);
}

function bytesText({ added, removed, unknown }: Plan['bytes']): string {
  if (unknown.length === 0) {
    const net = added - removed;
    return `${net > 0 ? '+' : ''}${formatBytes(net)} (${formatBytes(added)} added, ${formatBytes(removed)} removed)`;
  }
  // The old versions often have a size where the new ones have none, so the known part must not read as a saving.
  const cause = `unknown, because the registry or the lockfile gives no size for ${plural(unknown.length, 'package')}`;
  const known = [added > 0 && `${formatBytes(added)} added`, removed > 0 && `${formatBytes(removed)} removed`];
  return added + removed > 0 ? `${cause} (for the others: ${known.filter(Boolean).join(', ')})` : cause;
}

export function costLines({ changes, bytes, advisories, rules }: Plan, most: number): Highlight[] {
  const line = (label: string, items: string[], attention: boolean): Highlight[] =>
    items.length > 0 ? [{ label, text: listSome(unique(items), most), attention }] : [];
  const named = (list: PlannedAdvisory[] | null): string[] =>
    (list ?? []).map(({ name, version, severity }) => `${name}@${version} (${severity})`);
  const ruleNames = (status: PlannedRule['status']): string[] =>
    rules.flatMap((rule) => (rule.status === status ? rule.name : []));
  return [
    { label: 'Packages', text: changeSummary(changes), attention: false },
    { label: 'Size', text: bytesText(bytes), attention: false },
    // The size has its line above, which says more.
    ...highlightsOf({ ...changes, size: { before: 0, after: 0 } }, most),
    ...line('New advisories', named(advisories.new), true),
    ...line('Cured advisories', named(advisories.cured), false),
    ...line('Advisories', advisories.error ? [`unknown (${advisories.error})`] : [], false),
    ...line('Rules that would newly fail', ruleNames('failed'), true),
    ...line('Rules that a plan cannot check', ruleNames('unknown'), false),
  ];
}

/** React refuses to run with another version of react-dom, though the peer range allows that. */
function partedPairs({ requested, blockers, changes }: Plan): string[] {
  return blockers.flatMap(({ dependency, current, lifted, peers }) => {
    const partner = requested.find(({ name, before }) => before === current && peers.some(({ peer }) => peer === name));
    const gets = changes.upgraded.find(({ name, before }) => name === dependency && before === current)?.after;
    if (!lifted || !partner?.after || !gets || gets === partner.after || lineOf(gets) !== lineOf(partner.after))
      return [];
    return `${dependency} has the same version as ${partner.name} today, but would get ${gets}. If the two have to match, add ${dependency}@${partner.after} to the plan.`;
  });
}

/** What the estimate leaves out, and what ranges cannot tell. */
export function planCaveats(plan: Plan): string[] {
  const { unresolved, stays } = plan;
  const failures = [...groupBy(unresolved, ({ from, reason }) => `${from}\0${reason}`).values()].map((items) => {
    const [{ from, reason }] = items;
    return `Not counted: ${listSome(
      items.map(({ name }) => name),
      3,
    )}, which ${from} needs (${reason}).`;
  });
  return [
    ...partedPairs(plan),
    ...stays.map(({ name, neededBy }) => `${name} stays installed, because it is needed by ${listSome(neededBy, 3)}.`),
    ...failures,
  ];
}

export function planNotes(plan: Plan): string[] {
  return [...planCaveats(plan), 'This is an estimate from the registry. Nothing was installed or changed.'];
}

export function fixOfPlan({ edits, commands }: Plan): Fix {
  // The user has asked for this change, so a patch holds it whatever it crosses.
  return fixOf('Make the planned change.', edits, commands);
}
