import * as v from 'valibot';
import { DepqueryError } from '../base/errors.js';
import { isObject } from '../base/util.js';
import { FORMAT } from './constants.js';
import { modelSchema } from './schema/model.js';
import { pathOf } from './schema/parts.js';
import type { Model } from './types.js';
import { upgrade } from './upgrade.js';

/** What the schema cannot say, because it is about several fields at once. */
function findContradiction({ packages, meta }: Model): string | undefined {
  // For a lockfile or a plan, sizes are the registry's, which has none for some packages.
  const isMeasured = meta.collected.sizes && meta.source !== 'lockfile' && !meta.plan;
  const unmeasured = isMeasured ? packages.findIndex(({ size }) => size === null) : -1;
  if (unmeasured !== -1) return `"packages[${unmeasured}].size" is missing`;
  if (packages[0].kind === 'installed') return 'the first package is not the root';
  const paths = new Set(packages.map(({ path }) => path));
  if (paths.size < packages.length) return 'two packages have the same path';
  for (const { deps } of packages) {
    const dangling = deps.find(({ resolved }) => resolved !== null && !paths.has(resolved));
    if (dangling) return `an edge leads to "${dangling.resolved}", which is not among the packages`;
  }
  return undefined;
}

/** Gives the model as today's code reads it. `value` is not changed. */
export function validateModel(value: unknown, label: string): Model {
  if (!isObject(value) || !Number.isInteger(value.format) || (value.format as number) < 1) {
    throw new DepqueryError(`${label}: is not a depquery model. Make one with "depquery collect -o model.json".`);
  }
  if ((value.format as number) > FORMAT) {
    throw new DepqueryError(
      `${label}: has format ${value.format}, and this depquery reads up to format ${FORMAT}. Upgrade depquery to open it.`,
    );
  }
  // The parser's own output is not used: it leaves out keys such as `constructor`, which is a valid package name.
  const issue = v.safeParse(modelSchema, value, { abortEarly: true }).issues?.[0];
  const damage = issue ? `"${pathOf(issue)}" is missing or has the wrong shape` : findContradiction(value as Model);
  if (damage) throw new DepqueryError(`${label}: is a damaged depquery model: ${damage}.`);
  return upgrade(value as Model);
}
