// The rules of `depquery check`, run here so that they follow the scope.

import { notAccepted, placeOf } from '../../prepare/check/accepted.js';
import { evaluateRule } from '../../prepare/check/evaluate.js';
import type { RuleFinding } from '../../prepare/check/findings.js';
import { shownOf } from '../../prepare/check/findings.js';
import { readsOnlyManifests, ruleIds, ruleName, ruleQuery } from '../../prepare/check/rules.js';
import { MissingData } from '../../prepare/graph/topics.js';
import { compileQuery } from '../../prepare/query/run.js';
import { DepqueryError } from '../../src/base/errors.js';
import { formatNumber } from '../../src/base/format.js';
import { TOPICS } from '../../src/model/topics.js';
import type { Rule } from '../../src/model/types.js';
import { type Child, h } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { copyable } from '../parts/copy.js';
import { badge, callout, card, code, empty, muted, note, pageHeader, stats, type Tone } from '../parts/layout.js';
import { chainLinks, packageLink } from '../parts/links.js';
import { howToGet } from '../parts/missing-data.js';
import { table } from '../parts/table.js';

const STATUSES = { Failed: 'bad', Warned: 'warn', Unknown: 'warn', Passed: 'good' } satisfies Record<string, Tone>;

interface Outcome {
  status: keyof typeof STATUSES;
  findings: RuleFinding[];
  accepted: number;
  /** Why it could not be evaluated, or may not ask what was meant. */
  reasons: Child[];
}

/** A mistake in a query comes with a line that points at it. */
function asText(message: string): Child {
  return message.includes('\n') ? h('pre', { tabindex: 0 }, message) : message;
}

function outcomeOf(context: PageContext, rule: Rule, id: string): Outcome {
  const { scope } = context;
  const { graph } = rule.prod ? context.within({ ...scope, prod: true }) : context;
  try {
    if (graph.meta.installed === 'none' && !readsOnlyManifests(rule))
      throw new DepqueryError('Nothing is installed, and there is no lockfile.');
    const { findings, gaps, warnings } = evaluateRule(graph, rule, compileQuery(ruleQuery(rule)));
    const open = notAccepted(findings, context.accepted, placeOf(id, rule, graph, scope));
    const broken = rule.severity === 'warning' ? 'Warned' : 'Failed';
    return {
      status: gaps.length > 0 ? 'Unknown' : open.length > 0 ? broken : 'Passed',
      findings: open.map(shownOf),
      accepted: findings.length - open.length,
      reasons: [...gaps, ...warnings].map(asText),
    };
  } catch (error) {
    if (!(error instanceof DepqueryError)) throw error;
    const reason =
      error instanceof MissingData
        ? [`It needs ${TOPICS[error.topic].label}. `, howToGet(context, error.topic)]
        : asText(error.message);
    return { status: 'Unknown', findings: [], accepted: 0, reasons: [reason] };
  }
}

function ruleCard(name: string, rule: Rule, { status, findings, accepted, reasons }: Outcome): HTMLElement {
  const remarks = [rule.prod && 'production only', accepted > 0 && `${formatNumber(accepted)} accepted`].filter(
    Boolean,
  );
  const details = ({ message, chain, file, line }: RuleFinding): Child => [
    message,
    line !== null && h('div', 'path', `${file}:${line}`),
    chain.length > 1 && h('div', 'chain', chainLinks(chain)),
  ];
  return card(
    [
      badge(status.toLowerCase(), STATUSES[status]),
      ' ',
      name,
      findings.length > 0 && ` (${formatNumber(findings.length)})`,
      ' ',
      muted(remarks.join(', ')),
    ],
    ruleQuery(rule),
    status !== 'Passed' && rule.message && note(rule.message),
    reasons.map((reason) => callout('warn', reason)),
    findings.length > 0 &&
      table(
        findings,
        [{ cell: ({ package: pkg }) => pkg && packageLink(pkg), style: 'quarter' }, { cell: details }],
        5,
      ),
  );
}

function render(context: PageContext): Child[] {
  const ids = ruleIds(context.rules);
  const results = context.rules.flatMap((rule, index) =>
    rule.severity === 'off' ? [] : { name: ruleName(rule, index), rule, outcome: outcomeOf(context, rule, ids[index]) },
  );
  const header = pageHeader('Checks', ['The rules in your settings, as ', code('depquery check'), ' judges them.']);
  if (results.length === 0)
    return [
      header,
      empty('There are no rules', [copyable('depquery check --init'), ' writes some that fit this project.']),
    ];
  const groups = Object.entries(STATUSES).map(([label, tone]) => ({
    label,
    tone,
    items: results.filter(({ outcome }) => outcome.status === label),
  }));
  return [
    header,
    stats(
      ...groups.map(({ label, tone, items }) => ({
        label,
        value: items.length,
        tone: items.length > 0 ? tone : undefined,
      })),
    ),
    groups.map(({ items }) => items.map(({ name, rule, outcome }) => ruleCard(name, rule, outcome))),
  ];
}

export const checks: Page = { id: 'checks', title: 'Checks', icon: 'M4 4h16v16H4zM8 12l3 3 5-6', render };
