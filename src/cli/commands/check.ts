import { chainText } from '../../../prepare/analyses/wording.js';
import { ruleIds, ruleName, ruleQuery } from '../../../prepare/check/rules.js';
import { labelOf, listSome, plural } from '../../base/format.js';
import { groupBy, sum, unique } from '../../base/util.js';
import type { AcceptedFinding } from '../../model/schema/accepted.js';
import type { AcceptedFile } from '../../session/accepted-file.js';
import type { CheckOutcome, RuleResult } from '../../session/check.js';
import type { Session } from '../../session/session.js';
import type { Command, CommonArgs, ExitCode } from '../command.js';
import { openInput, optionsOf, reportWarnings } from '../input.js';
import { BASE_OPTION, CONFIG_OPTION, formatOption, INPUT_OPTIONS, ONLINE_OPTIONS, OUTPUT_OPTIONS } from '../options.js';
import { annotations, defuse } from '../output/annotations.js';
import { escapeLine } from '../output/escape.js';
import { toJson } from '../output/formats.js';
import { firstOf, sections, wrap } from '../output/layout.js';
import type { Screen } from '../output/screen.js';
import { formatOf, render, type View } from '../render.js';
import { notice, writeLines } from '../terminal.js';

interface Args {
  init?: boolean;
  accept?: boolean;
}

function curedText({ package: name, version, message, key }: AcceptedFinding): string {
  return [[name, version].filter(Boolean).join('@'), message ?? key].filter(Boolean).join(': ');
}

function printRule(
  screen: Screen,
  { name, status, severity, message, findings, existing, accepted, cured, error }: RuleResult,
): string[] {
  // Without the brackets, "unknown licenses" and "pass problems" read as sentences.
  const mark =
    status === 'passed'
      ? screen.green('[pass]')
      : status === 'unknown'
        ? screen.red('[unknown]')
        : severity === 'error'
          ? screen.red('[FAIL]')
          : screen.yellow('[warn]');
  const { shown, more } = firstOf(screen, findings, 5, 2);
  const gone = firstOf(screen, cured, 5, 2);
  const leftOut = [accepted > 0 && `${accepted} accepted`, existing > 0 && `${existing} already in the base`].filter(
    Boolean,
  );
  return [
    ...wrap(
      screen,
      `${mark} ${screen.bold(name)}${message && status !== 'passed' ? `: ${message}` : ''}${leftOut.length > 0 ? screen.dim(` (${leftOut.join(', ')})`) : ''}`,
      0,
      2,
    ),
    ...(error ?? '')
      .split('\\n')
      .filter(Boolean)
      .flatMap((line, at) => (at === 0 ? wrap(screen, line, 2) : [`  ${line}`])),
    ...shown.flatMap((finding) => [
      ...wrap(screen, [finding.package && labelOf(finding.package), finding.message].filter(Boolean).join(': '), 2, 2),
      ...(finding.line === null ? [] : [`    ${screen.dim(`${finding.file}:${finding.line}`)}`]),
      ...(finding.chain.length > 1 ? wrap(screen, screen.dim(chainText(finding.chain)), 4, 2) : []),
    ]),
    ...more,
    ...gone.shown.flatMap((finding) => wrap(screen, `${screen.green('[cured]')} ${curedText(finding)}`, 2, 2)),
    ...gone.more,
  ];
}

function summaryOf(results: RuleResult[]): string {
  const count = (severity: string): number =>
    sum(results, (result) => (result.severity === severity ? result.findings.length : 0));
  const unknown = results.filter(({ status }) => status === 'unknown').length;
  return `${plural(results.length, 'rule')}: ${plural(count('error'), 'error')}, ${plural(count('warning'), 'warning')}${unknown > 0 ? `, ${unknown} could not be evaluated` : ''}.`;
}

const VIEW: View<RuleResult[], Args> = {
  textByDefault: true,
  print(results, screen) {
    const cured = sum(results, (result) => result.cured.length);
    const advice = `${plural(cured, 'accepted finding is', 'accepted findings are')} cured. Run "depquery check --accept" so that the check fails if ${cured === 1 ? 'it comes' : 'they come'} back.`;
    // Beside a failure, that advice would accept the failure too.
    const advises = cured > 0 && results.every(({ status }) => status === 'passed');
    return sections(
      results.flatMap((result) => printRule(screen, result)),
      [...wrap(screen, screen.bold(summaryOf(results))), ...(advises ? wrap(screen, advice) : [])],
    ).map(defuse);
  },
  rows: (results) =>
    results.flatMap(({ name, status, severity, message, findings, error }) =>
      (findings.length > 0 ? findings : [null]).map((finding) => ({
        rule: name,
        status,
        severity,
        package: finding?.package ?? null,
        message: [finding?.message, status === 'failed' && message, error].filter(Boolean).join('; '),
        chain: chainText(finding?.chain ?? []),
      })),
    ),
};

function acceptedText({ label, findings }: AcceptedFile): string {
  if (findings.length === 0) return 'There are no findings to accept.';
  return `${label} has ${plural(findings.length, 'accepted finding')}. Commit it, and only new findings fail.`;
}

async function init(args: CommonArgs): Promise<ExitCode> {
  const { initSettings } = await import('../../session/init-settings.js');
  const { label, rules, leftOut, accepted } = await initSettings(await openInput(args));
  const lines = [
    `Wrote ${label} with these rules: ${rules.join(', ')}.`,
    ...[...groupBy(leftOut, ({ reason }) => reason)].map(
      ([reason, group]) => `Left out ${group.map(({ name }) => name).join(', ')}: ${reason.replace(/\.?$/, '.')}`,
    ),
    acceptedText(accepted),
    'Look the rules over, then run "depquery check".',
  ];
  for (const line of lines) notice(escapeLine(line));
  return 0;
}

async function annotationsOf({ runs }: CheckOutcome, session: Session): Promise<string[]> {
  const { project } = session.source;
  const locate = (await import('../locate.js')).createLocator((await session.graph([])).root, project?.files);
  const located = runs.map(({ result, findings }) => ({
    ...result,
    findings: result.findings.map((finding, at) => ({ ...finding, ...locate.finding(findings[at]) })),
  }));
  return annotations(located, project);
}

async function print(outcome: CheckOutcome, session: Session, args: Args & CommonArgs): Promise<void> {
  const format = formatOf(args, true);
  if (format === 'sarif') {
    // Code scanning makes its own annotations. The log of the job still has to say why it failed.
    await writeLines([toJson(await (await import('../sarif/log.js')).toSarif(outcome, session))]);
    for (const { name, error } of outcome.results)
      if (error !== null) notice(`[unknown] ${escapeLine(name)}: ${error}`);
    notice(summaryOf(outcome.results));
    return;
  }
  const notes = process.env.GITHUB_ACTIONS === 'true' ? await annotationsOf(outcome, session) : [];
  await writeLines([...(await render(outcome.results, VIEW, args)), ...(format === 'table' ? notes : [])]);
  // The runner reads both streams, and stdout has to stay valid JSON.
  if (format !== 'table') notes.forEach(notice);
}

async function run(args: Args & CommonArgs): Promise<ExitCode> {
  if (args.init) return init(args);
  const { rules } = await (await import('../../session/settings.js')).readSettings(args);
  const { activeRules, runRules } = await import('../../session/check.js');
  const active = activeRules(rules);
  if (args.showQuery) {
    await writeLines(
      active.flatMap(([index, rule]) => [
        `// ${ruleName(rule, index)}${rule.prod ? ', with --prod' : ''}`,
        ruleQuery(rule),
      ]),
    );
    return 0;
  }

  const session = await openInput(args);
  const { readAccepted, writeAccepted } = await import('../../session/accepted-file.js');
  const file = await readAccepted(session, args);
  const request = { rules, base: args.base, accepted: file.findings, accept: args.accept };
  const outcome = await runRules(session, request, optionsOf(args));
  const { results, warnings, accepted } = outcome;
  reportWarnings({ warnings });
  for (const result of results)
    for (const text of result.warnings ?? []) notice(`warning: ${escapeLine(result.name)}: ${text}`);
  const ids = ruleIds(rules);
  const strays = unique(file.findings.map(({ rule }) => rule)).filter((id) => !ids.includes(id));
  if (strays.length > 0) {
    const fate = args.accept ? 'They are dropped' : '--accept drops them';
    notice(escapeLine(`${file.label} has findings for rules that no longer exist (${listSome(strays, 3)}). ${fate}.`));
  }
  if (args.accept) {
    const written = writeAccepted(file, accepted);
    notice(escapeLine(acceptedText(written)));
    if (results.some(({ error }) => error !== null))
      notice('Nothing is accepted for a rule that could not be evaluated.');
  }

  await print(outcome, session, args);
  if (results.some(({ status }) => status === 'unknown')) return 2;
  return results.some(({ status, severity }) => status === 'failed' && (severity === 'error' || args.failIfAny))
    ? 1
    : 0;
}

export const check: Command<Args> = {
  usage: 'check',
  describe: 'Enforce the rules in depquery.config.json',
  options: {
    init: { type: 'boolean', describe: "Write rules that fit this project, and accept today's findings" },
    accept: { type: 'boolean', describe: "Record today's findings, so that only new ones fail" },
    base: { ...BASE_OPTION.base, describe: 'Fail only on what is new since this model, folder or git ref' },
    ...CONFIG_OPTION,
    ...INPUT_OPTIONS,
    ...ONLINE_OPTIONS,
    ...OUTPUT_OPTIONS,
    ...formatOption('sarif'),
  },
  examples: [
    ['check --init', 'Write the first rules'],
    ['check --accept', "Record today's findings, after you add a rule or fix a finding"],
    ['check --base origin/main', 'In a pull request, fail only on what it brings'],
    ['check --format sarif > depquery.sarif', "Write the findings for GitHub's code scanning"],
  ],
  run,
};
