// `check --init`: rules that fit the project as it is.

import { join } from 'node:path';
import { sizeReport } from '../../prepare/analyses/size.js';
import { ruleName } from '../../prepare/check/rules.js';
import { known } from '../../prepare/graph/topics.js';
import type { Graph } from '../../prepare/graph/types.js';
import { usedPackages } from '../../prepare/graph/walk.js';
import { DepqueryError } from '../base/errors.js';
import { unique } from '../base/util.js';
import { writeAtomically } from '../io/write.js';
import type { Rule } from '../model/types.js';
import { type AcceptedFile, readAccepted, writeAccepted } from './accepted-file.js';
import { runRules } from './check.js';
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

/** Where a rule's options need facts that this source lacks, trying it fails, and that says why it is left out. */
function sensibleRules(graph: Graph): Rule[] {
  const used = usedPackages(graph);
  const namesOf = (packages: typeof used): string[] => unique(packages.flatMap(({ name }) => name ?? [])).sort();
  const scripted = known(graph, 'installScripts') ? used.filter(({ installScripts }) => installScripts?.length) : [];
  const rules: Rule[] = [
    { rule: 'problems' },
    { rule: 'licenses', prod: true, allow: PERMISSIVE },
    { rule: 'install-scripts', allow: namesOf(scripted) },
  ];
  const shared = used.filter(
    ({ dev, dependents }) =>
      !dev &&
      dependents.some(({ from }) => from.kind !== 'installed') &&
      dependents.some(({ type }) => type === 'peer'),
  );
  if (shared.length > 0) rules.push({ rule: 'single-copy', prod: true, packages: namesOf(shared) });
  if (graph.root.engines.node) rules.push({ rule: 'engines', prod: true, severity: 'warning' });
  const bytes = known(graph, 'sizes') ? sizeReport(graph).production : 0;
  rules.push({ rule: 'size', prod: true, max: `${Math.max(1, Math.ceil((bytes * ROOM_TO_GROW) / 1e6))} MB` });
  const { installed, scope } = graph.meta;
  const fitted = installed === 'production' || scope.prod ? rules.map((rule) => ({ ...rule, prod: true })) : rules;
  // With nothing installed, it is the one rule that can be evaluated.
  const comparesRanges = graph.workspaces.length > 0 || installed === 'none';
  return comparesRanges ? [...fitted, { rule: 'consistent-versions', severity: 'warning' }] : fitted;
}

const SCHEMA_FILE = 'node_modules/depquery/schema.json';

export interface Initialized {
  label: string;
  rules: string[];
  /** The rules that would fit, but cannot be evaluated here. */
  leftOut: { name: string; reason: string }[];
  accepted: AcceptedFile;
}

/** The rules are for the whole project. If `session` is a part of it, a check of that alone passes too. */
export async function initSettings(session: Session): Promise<Initialized> {
  const { project } = session.source;
  if (!project) throw new DepqueryError('--init needs a project, not a saved model.');
  const existing = findSettings(project);
  if (existing)
    throw new DepqueryError(`${existing.label} holds settings already. Edit it, or delete it to start again.`);
  const file = await readAccepted(session, {});

  const { scope = {} } = session.options;
  const whole = session.with({ scope: { prod: scope.prod } });
  const isNarrowed = scope.workspace !== undefined || Boolean(scope.excludeWorkspaces?.length);
  let rules = await whole.run(sensibleRules);
  let accepted: AcceptedFile['findings'] = [];
  const leftOut: Initialized['leftOut'] = [];
  for (const part of isNarrowed ? [whole, session] : [whole]) {
    const outcome = await runRules(part, { rules, accepted, accept: true }, { ...part.options.scope });
    leftOut.push(...outcome.results.flatMap(({ name, error }) => (error === null ? [] : [{ name, reason: error }])));
    rules = rules.filter((_, at) => outcome.results[at].error === null);
    if (rules.length === 0) throw new DepqueryError(`No rule can be evaluated here. ${leftOut[0].reason}`);
    accepted = outcome.accepted.filter((finding) => rules.some(({ rule }) => rule === finding.rule));
  }

  // The settings go last: once they are there, --init cannot be run again.
  const written = writeAccepted(file, accepted);
  // An editor warns of a schema that is not there, as under Plug'n'Play or when depquery is not a dependency.
  const settings = { ...(project.files.has(SCHEMA_FILE) && { $schema: `./${SCHEMA_FILE}` }), rules };
  writeAtomically(join(project.root, SETTINGS_FILE), `${JSON.stringify(settings, null, 2)}\n`);
  return { label: project.files.label(SETTINGS_FILE), rules: rules.map(ruleName), leftOut, accepted: written };
}
