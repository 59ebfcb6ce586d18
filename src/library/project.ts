// What `open()` gives a program.

import type { Changes } from '../../prepare/analyses/changes.js';
import { reasonsOf } from '../../prepare/graph/gaps.js';
import type { Plan } from '../../prepare/plan/types.js';
import { compileQuery } from '../../prepare/query/run.js';
import { DepqueryError, IncompleteError } from '../base/errors.js';
import { copyOf } from '../base/util.js';
import type { Model, Rule } from '../model/types.js';
import type { ReportOptions } from '../report/index.js';
import { reportPage } from '../report/index.js';
import { readAccepted, writeAccepted } from '../session/accepted-file.js';
import type { RuleResult } from '../session/check.js';
import { runRules } from '../session/check.js';
import { compare, withBase } from '../session/compare.js';
import type { OpenOptions } from '../session/open.js';
import { openProject } from '../session/open.js';
import type { PlanRequest } from '../session/plan/request.js';
import { gapsOfModel, scopedModel } from '../session/session.js';
import { checkedSettings, readSettings } from '../session/settings.js';
import type { Side } from '../session/sides.js';
import type { QueryOptions } from './warnings.js';
import { passOn } from './warnings.js';

export interface CheckOptions {
  /** In place of those in the settings. The file of accepted findings belongs to the settings, so it is not read. */
  rules?: Rule[];
  /** A settings file, in place of the project's. */
  config?: string;
  /** Only what is new since this model, folder or git ref fails. */
  base?: Side;
  /** Writes today's findings to the file of accepted findings, as `check --accept` does. */
  accept?: boolean;
}

/** An answer that lacks something is never returned: it is thrown, as the `result` of an `IncompleteError`. */
export interface OpenProject {
  /** Runs a jora query. The result is the JSON that `depquery query` prints. */
  query<Result = unknown>(text: string, variables?: Record<string, unknown>, options?: QueryOptions): Promise<Result>;
  /** What changed since `before`. The other side is this project, unless `after` names one. */
  diff(before: Side, after?: Side): Promise<Changes>;
  /** The result of each rule. A rule that fails is a result, not an error. */
  check(options?: CheckOptions): Promise<RuleResult[]>;
  /** What blocks a change, which edits it takes and what it costs. A blocked plan is a result, not an error. */
  plan(request: PlanRequest): Promise<Plan>;
  /** The explorer as one HTML page. */
  report(options?: ReportOptions): Promise<string>;
  /** What `depquery collect` would save. */
  model(): Promise<Model>;
}

function whole<Result>(result: Result, reasons: string[]): Result {
  if (reasons.length > 0) throw new IncompleteError(result, reasons);
  return result;
}

/** Reads a project, or a saved model. From inside a workspace, it reads the whole monorepo. */
export async function open(options: OpenOptions = {}): Promise<OpenProject> {
  const session = await openProject(options);
  // A mistaken workspace is reported now, not at the first question.
  await session.graph([]);
  return {
    async query<Result>(text: string, variables: Record<string, unknown> = {}, more: QueryOptions = {}) {
      const { value, gaps, warnings } = await session.ask(compileQuery(text, variables));
      passOn(warnings, more);
      return whole(value as Result, reasonsOf(gaps));
    },
    async diff(before, after) {
      const { changes, gaps } = await compare({ before, after, current: session }, options);
      return whole(copyOf(changes), gaps);
    },
    async check({ rules, config = options.config, base, accept } = {}) {
      if (rules && accept) throw new DepqueryError('check(): "accept" needs rules from a settings file, not "rules".');
      const settings = rules
        ? checkedSettings({ label: 'check()', value: { rules } })
        : await readSettings({ ...options, config });
      const file = rules ? null : await readAccepted(session, { ...options, config });
      const request = { rules: settings.rules, base, accepted: file?.findings, accept };
      const { results, accepted } = await runRules(session, request, options);
      if (file && accept) writeAccepted(file, accepted);
      return whole(
        results,
        results.flatMap(({ name, error }) => (error === null ? [] : [`${name}: ${error}`])),
      );
    },
    async plan(request) {
      const { plan, gaps } = await (await import('../session/plan/plan.js')).planChange(session, request, options);
      return whole(copyOf(plan), gaps);
    },
    async report(more = {}) {
      const html = await reportPage(await withBase(session, more.base, options), { ...options, ...more });
      return whole(html, await gapsOfModel(session));
    },
    model: async () => whole(copyOf(await scopedModel(session)), await gapsOfModel(session)),
  };
}
