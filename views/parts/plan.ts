// Plans the upgrade or the removal of one of the project's own dependencies.

import type { Package } from '../../prepare/graph/types.js';
import { isOwn } from '../../prepare/graph/walk.js';
import type { Blocker, Plan } from '../../prepare/plan/types.js';
import { blockerText, costLines, fixOfPlan, peerText, planNotes, planSummary } from '../../prepare/plan/wording.js';
import { messageOf } from '../../src/base/errors.js';
import { type Child, h, replace } from '../core/dom.js';
import type { Explorer } from '../core/explorer.js';
import { askServer } from '../core/server.js';
import { copyable } from './copy.js';
import { fixSteps } from './fix.js';
import { badge, callout, card, code, facts, muted, note } from './layout.js';
import { table } from './table.js';

/** A name or a path goes into a command only if no shell can take it for anything else. */
const PLAIN_WORD = /^[@\w.][\w./-]*$/;

function planView(plan: Plan): Child {
  const { blocked, blockers, rules, changes } = plan;
  const lines = (texts: string[]): Child => texts.length > 0 && texts.map((text) => h('div', null, text));
  const blockerColumns = [
    {
      cell: ({ lifted }: Blocker) => (lifted ? badge('can be lifted', 'good') : badge('blocks', 'bad')),
      style: 'tight shrink',
    },
    { cell: (item: Blocker) => [blockerText(item), muted(lines(item.peers.map(peerText)))] },
  ];
  return [
    callout(
      blocked ? 'bad' : 'good',
      h('p', null, h('b', null, planSummary(plan))),
      blocked && h('p', null, 'These edits leave it blocked.'),
      fixSteps(fixOfPlan(plan)),
    ),
    blockers.length > 0 && table(blockers, blockerColumns, 10),
    facts({
      ...Object.fromEntries(costLines(plan, 12).map(({ label, text }) => [label, text])),
      'New findings': lines(
        rules.flatMap(({ name, findings }) => findings.map(({ message }) => `${name}: ${message}`)),
      ),
      // While something blocks, these would say the same again.
      'New problems': !blocked && lines((changes.newProblems ?? []).map(({ message }) => message)),
    }),
    note(planNotes(plan).join(' ')),
  ];
}

function commands(name: string, workspace: string | null): Child {
  if (![name, workspace ?? '.'].every((word) => PLAIN_WORD.test(word))) return null;
  const where = workspace === null ? '' : ` -w ${workspace}`;
  // PowerShell reads a bare @ as an operator.
  const word = (text: string): string => (text.startsWith('@') ? `"${text}"` : text);
  return card(
    'Plan a change',
    null,
    facts({
      Upgrade: copyable(`depquery plan ${word(`${name}@latest`)}${where}`),
      Removal: copyable(`depquery plan --remove ${word(name)}${where}`),
    }),
    note('Under ', code('depquery serve'), ', this page shows the plan.'),
  );
}

export function planCard({ graph, live }: Explorer, pkg: Package): Child {
  const { workspace } = graph.meta.scope;
  const declared = pkg.dependents.find(({ from }) => (workspace === null ? isOwn(from) : from === graph.root));
  if (!declared || isOwn(pkg) || graph.meta.plan) return null;
  const { name } = declared;
  if (!live) return commands(name, workspace);

  const output = h('div', { class: 'drawn plan', role: 'status' });
  let latest: object;
  async function plan(request: Record<string, string>): Promise<void> {
    latest = request;
    replace(output, note('Asking the registry…'));
    const content = await askServer(
      `plan?${new URLSearchParams({ ...request, ...(workspace !== null && { workspace }) })}`,
    )
      .then(async (reply) => planView(await reply.json()))
      .catch((error) => callout('bad', messageOf(error)));
    if (latest === request) replace(output, content);
  }
  const upgrade = (): Promise<void> => plan({ package: `${name}@${version.value.trim() || 'latest'}` });
  const version = h('input', {
    value: 'latest',
    size: 10,
    onkeydown: ({ key }: KeyboardEvent) => key === 'Enter' && upgrade(),
  });
  return card(
    'Plan a change',
    null,
    h(
      'div',
      'card-body actions',
      h('label', null, 'Version ', version),
      h('button', { onclick: upgrade }, 'Plan the upgrade'),
      h('button', { onclick: () => plan({ remove: name }) }, 'Plan the removal'),
    ),
    output,
  );
}
