// The functions that work on a model which the program holds itself.

import { reasonsOf } from '../../prepare/graph/gaps.js';
import { isGraph } from '../../prepare/graph/internals.js';
import type { Scope } from '../../prepare/graph/scope.js';
import type { Graph } from '../../prepare/graph/types.js';
import { prepareGraph } from '../../prepare/index.js';
import { toPlain } from '../../prepare/query/plain.js';
import { compileQuery } from '../../prepare/query/run.js';
import { IncompleteError } from '../base/errors.js';
import { adviceFor } from '../managers/index.js';
import type { Topic } from '../model/topics.js';
import type { Model } from '../model/types.js';
import { validateModel } from '../model/validate.js';
import type { OpenOptions } from '../session/open.js';
import { openProject } from '../session/open.js';
import { scopedModel } from '../session/session.js';
import type { QueryOptions } from './warnings.js';
import { passOn } from './warnings.js';

export interface CollectOptions extends Omit<OpenOptions, 'model' | keyof Scope> {
  /** Measure files. The default is true. */
  sizes?: boolean;
}

/**
 * Reads a project into a model, which is plain JSON. From inside a workspace, it reads the whole monorepo.
 * With `online`, what could not be fetched has its reason in the package's `registry`.
 */
export async function collect(options: CollectOptions = {}): Promise<Model> {
  const { cwd, lockfile, sizes = true, readmes, imports, online, registry, offline } = options;
  const session = await openProject({ cwd, lockfile, readmes, imports, online, registry, offline });
  return scopedModel(
    session,
    session.saves.filter((topic) => sizes || topic !== 'sizes'),
  );
}

/** Checks a model and links it into the graph that queries see. The model is not changed. */
export function prepare(model: Model, scope: Scope = {}): Graph {
  const checked = validateModel(model, 'model');
  return prepareGraph(checked, scope, { advice: adviceFor(checked) });
}

/** Where a gap shows in the result itself. Programs deal with those, so `query` does not throw for them. */
const SHOWN_BY: Partial<Record<Topic, string>> = {
  directVersions: 'outdated',
  registry: 'error',
  published: 'error',
  advisories: 'advisoriesError',
};

/** Runs a jora query. The result is the JSON that `depquery query` prints. */
export function query<Result = unknown>(
  data: Model | Graph,
  text: string,
  variables: Record<string, unknown> = {},
  options: QueryOptions = {},
): Result {
  const compiled = compileQuery(text, variables);
  // A whole `registry` in the result has its errors with it, so only what the query itself read counts.
  const { value, gaps, warnings } = compiled(isGraph(data) ? data : prepare(data as Model));
  passOn(warnings, options);
  const { fields, methods } = compiled.names;
  const hidden = gaps.filter(({ topic }) => ![fields, methods].some((names) => names.has(SHOWN_BY[topic] ?? '')));
  const result = toPlain(value) as Result;
  if (hidden.length > 0) throw new IncompleteError(result, reasonsOf(hidden));
  return result;
}
