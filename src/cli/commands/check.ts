import { chainText } from '../../../prepare/analyses/wording.js';
import { ruleName, ruleQuery } from '../../../prepare/check/rules.js';
import { DepqueryError } from '../../../prepare/errors.js';
import { labelOf, plural } from '../../../prepare/format.js';
import { memoize, sum } from '../../../prepare/util.js';
import { openSession, type Session, type SessionOptions } from '../../collect/session.js';
import type { Source } from '../../collect/source.js';
import type { CheckSides, RuleResult } from '../../compare/check.js';
import type { Command, CommonArgs, ExitCode } from '../command.js';
import { openInput, readSource, reportWarnings } from '../input.js';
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

async function sidesOf(session: Session, args: CommonArgs): Promise<CheckSides> {
  const { openBase, readSide } = await import('../../compare/sides.js');
  const { options } = session;
  const scoped = (
    source: Source,
    open: (source: Source, options: SessionOptions) => Session,
  ): ((prod: boolean) => Session) =>
    // Registry data is kept for one scope, so each has a model of its own to keep it in.
    memoize((prod: boolean) =>
      open(prod ? { ...source, model: structuredClone(source.model) } : source, {
        ...options,
        scope: { ...options.scope, prod: prod || args.prod },
      }),
    );
  const sides: CheckSides = { current: scoped(session.source, openSession) };
  if (args.base === undefined) return sides;
  const base = await readSide(args.base, { cwd: args.cwd ?? '.', lockfile: args.lockfile });
  sides.base = scoped(base, openBase);
  if (base.model.meta.source === 'lockfile' && session.source.tree?.source === 'disk') {
    sides.currentLockfile = scoped(await readSource({ ...args, lockfile: true }), openSession);
  }
  return sides;
}

async function run(args: Args & CommonArgs): Promise<ExitCode> {
  if (args.init) {
    const file = await (await import('../../settings/init.js')).initSettings(
      await openInput(args, { wholeProject: true }),
    );
    notice(`Wrote ${file}. Look it over, then run "depquery check". With --base <git ref>, only what is new fails.`);
    return 0;
  }
  const { rules } = await (await import('../../settings/read.js')).readSettings(args);
  const active = [...rules.entries()].filter(([, rule]) => rule.severity !== 'off');
  if (active.length === 0) throw new DepqueryError('There are no rules to check. "depquery check --init" writes some.');
  if (args.showQuery) {
    await writeLines(
      active.flatMap(([index, rule]) => [
        `// ${ruleName(rule, index)}${rule.prod ? ', with --prod' : ''}`,
        ruleQuery(rule),
      ]),
    );
    return 0;
  }

  const { runRule } = await import('../../compare/check.js');
  const session = await openInput(args);
  const sides = await sidesOf(session, args);
  const results: RuleResult[] = [];
  for (const [index, rule] of active) results.push(await runRule(rule, index, sides));
  reportWarnings(session.source.model);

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
