// `check --format sarif`: SARIF 2.1.0, with what GitHub's code scanning requires of it.

import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import manifest from '../../../package.json' with { type: 'json' };
import { chainText } from '../../../prepare/analyses/wording.js';
import { identityOf } from '../../../prepare/check/marks.js';
import { labelOf } from '../../base/format.js';
import { joinPath, relativePath } from '../../io/paths.js';
import type { CheckOutcome, RuleRun } from '../../session/check.js';
import type { Session } from '../../session/session.js';
import { createLocator, type Locator, type Spot } from '../locate.js';
import { escapeLine } from '../output/escape.js';
import { sarifRuleId, shortHash, titleOf } from './rules.js';

/** GitHub takes no longer description of a rule. */
const MOST_CHARACTERS = 1024;

interface Alert {
  /** What it is known by from one run to the next. */
  identity: string;
  level: string;
  text: string;
  spot: Spot;
}

/** In SARIF, braces are placeholders and brackets make a link. */
function message(text: string): { text: string } {
  return {
    text: escapeLine(text)
      .replace(/[{}]/g, '$&$&')
      .replace(/\\(?=\\*[[\]])|[[\]]/g, '\\$&'),
  };
}

/** Code scanning reads paths from the top of the repository, which may be above the project. */
function folderInRepository(root: string): string {
  const checkout = process.env.GITHUB_WORKSPACE && resolve(process.env.GITHUB_WORKSPACE);
  for (let at = root; ; at = dirname(at)) {
    if (at === checkout || existsSync(join(at, '.git'))) return relativePath(at, root);
    if (dirname(at) === at) return '.';
  }
}

function unknownText({ result }: RuleRun): string {
  return `The rule "${result.name}" could not be evaluated: ${result.error}`;
}

function alertsOf(run: RuleRun, locate: Locator, whole: Spot): Alert[] {
  const { severity, message: advice, error } = run.result;
  const found = run.findings.map((finding) => {
    const { package: pkg, chain, mark } = finding;
    const parts = [pkg && labelOf(pkg), finding.message, advice].filter(Boolean);
    const text = parts.join(': ') || titleOf(run.rule, run.result.name);
    return {
      identity: identityOf(mark),
      level: severity,
      text: chain.length > 1 ? `${text} (${chainText(chain)})` : text,
      spot: locate.finding(finding),
    };
  });
  // Many readers look only at the results, and would take a rule without any for one that passed.
  return error === null
    ? found
    : [{ identity: 'unknown', level: 'error', text: unknownText(run), spot: whole }, ...found];
}

function describe({ rule, id, result }: RuleRun): object {
  const title = titleOf(rule, result.name);
  const clipped = (text: string): { text: string } => ({ text: message(text).text.slice(0, MOST_CHARACTERS) });
  const accept = 'To let the findings of today pass, run "depquery check --accept".';
  return {
    id: sarifRuleId(rule, id),
    shortDescription: clipped(title),
    fullDescription: clipped(rule.message ?? title),
    help: message(`This is the rule "${result.name}" in the project's depquery settings. ${accept}`),
    defaultConfiguration: { level: result.severity },
  };
}

export async function toSarif({ runs, warnings }: CheckOutcome, session: Session): Promise<object> {
  const { project } = session.source;
  const { root } = await session.graph([]);
  const locate = createLocator(root, project?.files);
  const folder = project ? folderInRepository(project.root) : '.';
  const location = ({ file, line, startColumn, endColumn }: Spot): object => ({
    physicalLocation: {
      artifactLocation: { uri: joinPath(folder, file).split('/').map(encodeURIComponent).join('/') },
      region: { startLine: line, startColumn, endLine: line, endColumn },
    },
  });

  const results = runs.flatMap((run, ruleIndex) => {
    const ruleId = sarifRuleId(run.rule, run.id);
    const seen = new Map<string, number>();
    return alertsOf(run, locate, locate.manifest(root)).map(({ identity, level, text, spot }) => {
      // One line of a manifest brings in many packages, so a hash of that line would make their alerts one.
      const hash = shortHash(`${ruleId}\0${identity}`);
      seen.set(hash, (seen.get(hash) ?? 0) + 1);
      const partialFingerprints = { primaryLocationLineHash: `${hash}:${seen.get(hash)}` };
      return { ruleId, ruleIndex, level, message: message(text), locations: [location(spot)], partialFingerprints };
    });
  });
  const unknown = runs.filter(({ result }) => result.error !== null);
  const toolExecutionNotifications = [
    ...unknown.map((run) => ({
      level: 'error',
      message: message(unknownText(run)),
      associatedRule: { id: sarifRuleId(run.rule, run.id) },
    })),
    ...warnings.map(({ path, message: text }) => ({ level: 'warning', message: message(`${path} ${text}`) })),
  ];
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'depquery', semanticVersion: manifest.version, rules: runs.map(describe) } },
        invocations: [{ executionSuccessful: unknown.length === 0, toolExecutionNotifications }],
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}
