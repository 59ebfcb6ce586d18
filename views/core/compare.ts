import type { Advice } from '../../prepare/advice.js';
import { type Changes, changesBetween } from '../../prepare/analyses/changes.js';
import { matchWorkspaces, type Scope } from '../../prepare/graph/scope.js';
import { prepareGraph } from '../../prepare/index.js';
import type { Model } from '../../src/model/types.js';

/** What `diff` gives with `--prod` or `--workspace`. A workspace that a side lacks has no dependencies there. */
export function changesWithin(sides: Model[], scope: Scope, advice: Advice): Changes {
  const [before, after] = sides.map((model) => {
    if (scope.workspace === undefined || matchWorkspaces(model, scope.workspace).length > 0)
      return prepareGraph(model, scope, { advice });
    return prepareGraph({ ...model, packages: [{ ...model.packages[0], deps: [] }], overrides: [] }, {}, { advice });
  });
  return changesBetween(before, after);
}
