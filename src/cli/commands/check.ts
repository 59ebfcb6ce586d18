import { chainText } from '../../../prepare/analyses/wording.js';
import { ruleName, ruleQuery } from '../../../prepare/check/rules.js';
import { labelOf, plural } from '../../base/format.js';
import { sum } from '../../base/util.js';
import type { RuleResult } from '../../session/check.js';
import type { Command, CommonArgs, ExitCode } from '../command.js';
import { openInput, optionsOf, reportWarnings } from '../input.js';
import { BASE_OPTION, CONFIG_OPTION, INPUT_OPTIONS, ONLINE_OPTIONS, OUTPUT_OPTIONS } from '../options.js';
import { annotations, defuse } from '../output/annotations.js';
import { firstOf, sections, wrap } from '../output/layout.js';
import type { Screen } from '../output/screen.js';
import { formatOf, render, type View } from '../render.js';
import { notice, writeLines } from '../terminal.js';

interface Args {
  init?: boolean;
}

function printRule(
  screen: Screen,
  { name, status, severity, message, findings, existing, error }: RuleResult,
): string[] {
  const mark =
    status === 'passed'
      ? screen.green('pass')
      : status === 'unknown'
        ? screen.red('unknown')
        : severity === 'error'
          ? screen.red('FAIL')
          : screen.yellow('warn');
  const { shown, more } = firstOf(screen, findings, 5, 2);
  return [
    ...wrap(
      screen,
      `${mark} ${screen.bold(name)}${message && status !== 'passed' ? `: ${message}` : ''}${existing > 0 ? screen.dim(` (${existing} there before)`) : ''}`,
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
  ];
}

const VIEW: View<RuleResult[], Args> = {
  textByDefault: true,
  print(results, screen) {
    const count = (severity: string): number =>
      sum(results, (result) => (result.severity === severity ? result.findings.length : 0));
    const unknown = results.filter(({ status }) => status === 'unknown').length;
    const summary = `${plural(results.length, 'rule')}: ${plural(count('error'), 'error')}, ${plural(count('warning'), 'warning')}${unknown > 0 ? `, ${unknown} could not be evaluated` : ''}.`;
    return sections(
      results.flatMap((result) => printRule(screen, result)),
      wrap(screen, screen.bold(summary)),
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

async function run(args: Args & CommonArgs): Promise<ExitCode> {
  if (args.init) {
    const file = await (await import('../../session/init-settings.js')).initSettings(
      await openInput(args, { followCwd: false }),
    );
    notice(`Wrote ${file}. Look it over, then run "depquery check". With --base <git ref>, only what is new fails.`);
    return 0;
  }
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
  const { results, warnings } = await runRules(session, rules, args.base, optionsOf(args));
  reportWarnings({ warnings });

  const notes = process.env.GITHUB_ACTIONS === 'true' ? annotations(results, session.source.project) : [];
  const isText = formatOf(args, true) === 'table';
  await writeLines([...(await render(results, VIEW, args)), ...(isText ? notes : [])]);
  // The runner reads both streams, and stdout has to stay valid JSON.
  if (!isText) notes.forEach(notice);
  if (results.some(({ status }) => status === 'unknown')) return 2;
  return results.some(({ status, severity }) => status === 'failed' && (severity === 'error' || args.failIfAny))
    ? 1
    : 0;
}

export const check: Command<Args> = {
  usage: 'check',
  describe: 'Enforce the rules in depquery.config.json',
  options: {
    init: { type: 'boolean', describe: 'Write sensible rules for this project' },
    base: { ...BASE_OPTION.base, describe: 'Fail only on what is new since this model, folder or git ref' },
    ...CONFIG_OPTION,
    ...INPUT_OPTIONS,
    ...ONLINE_OPTIONS,
    ...OUTPUT_OPTIONS,
  },
  examples: [
    ['check --init', 'Start here'],
    ['check --base origin/main', 'In a pull request'],
  ],
  run,
};
