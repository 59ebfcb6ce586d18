// `check --init`: rules that fit the project as it is.

import { join } from 'node:path';
import { sizeReport } from '../../prepare/analyses/size.js';
import { known } from '../../prepare/graph/topics.js';
import type { Graph } from '../../prepare/graph/types.js';
import { usedPackages } from '../../prepare/graph/walk.js';
import { DepqueryError } from '../base/errors.js';
import { unique } from '../base/util.js';
import { writeAtomically } from '../io/write.js';
import type { Rule } from '../model/types.js';
import { findSettings, SETTINGS_FILE } from './find-settings.js';
import type { Session } from './session.js';

const PERMISSIVE = [
  'MIT',
  'MIT-0',
  'ISC',
  'Apache-2.0',
  'BSD-2-Clause',
  'BSD-3-Clause',
  '0BSD',
  'BlueOak-1.0.0',
  'CC0-1.0',
  'Unlicense',
  'Zlib',
];
const ROOM_TO_GROW = 1.25;

/** Only rules that this source can answer. */
function sensibleRules(graph: Graph): Rule[] {
  const used = usedPackages(graph);
  const namesOf = (packages: typeof used): string[] => unique(packages.flatMap(({ name }) => name ?? [])).sort();
  const rules: Rule[] = [{ rule: 'problems' }];
  if (known(graph, 'licenses')) rules.push({ rule: 'licenses', prod: true, allow: PERMISSIVE });
  if (known(graph, 'installScripts'))
    rules.push({
      rule: 'install-scripts',
      allow: namesOf(used.filter(({ installScripts }) => installScripts?.length)),
    });
  const shared = used.filter(
    ({ dev, dependents }) =>
      !dev &&
      dependents.some(({ from }) => from.kind !== 'installed') &&
      dependents.some(({ type }) => type === 'peer'),
  );
  if (shared.length > 0) rules.push({ rule: 'single-copy', prod: true, packages: namesOf(shared) });
  if (known(graph, 'engines') && graph.root.engines.node)
    rules.push({ rule: 'engines', prod: true, severity: 'warning' });
  if (known(graph, 'sizes')) {
    const megabytes = Math.max(1, Math.ceil((sizeReport(graph).production * ROOM_TO_GROW) / 1e6));
    rules.push({ rule: 'size', prod: true, max: `${megabytes} MB` });
  }
  return rules;
}

/** Resolves to the name of the file it wrote. */
export async function initSettings(session: Session): Promise<string> {
  const { project } = session.source;
  if (!project) throw new DepqueryError('--init needs a project, not a saved model.');
  const existing = findSettings(project);
  if (existing)
    throw new DepqueryError(`${existing.label} holds settings already. Edit it, or delete it to start again.`);
  const settings = { $schema: './node_modules/depquery/schema.json', rules: await session.run(sensibleRules) };
  writeAtomically(join(project.root, SETTINGS_FILE), `${JSON.stringify(settings, null, 2)}\n`);
  return project.files.label(SETTINGS_FILE);
}
