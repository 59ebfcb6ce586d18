// GitHub Actions workflow commands, which put a finding on the pull request.

import { join, relative } from 'node:path';
import { chainText } from '../../../prepare/analyses/wording.js';
import { labelOf } from '../../base/format.js';
import type { Project } from '../../managers/types.js';
import type { RuleResult } from '../../session/check.js';
import { escapeLine } from './escape.js';

/** GitHub shows only the first few of a step. */
const MOST_PER_RULE = 10;

function command(level: string, properties: Record<string, string | number | null>, message: string): string {
  const data = (text: string): string => escapeLine(text).replaceAll('%', '%25');
  const pairs = Object.entries(properties).flatMap(([key, value]) =>
    value === null ? [] : [`${key}=${data(String(value)).replaceAll(':', '%3A').replaceAll(',', '%2C')}`],
  );
  return `::${level} ${pairs.join(',')}::${data(message)}`;
}

function lineOfDependency(project: Project, file: string, names: string[]): number | null {
  const lines = (project.files.read(file, 'manifest') ?? '').split('\n');
  return lines.findIndex((line) => names.some((name) => line.includes(`${JSON.stringify(name)}:`))) + 1 || null;
}

export function annotations(results: RuleResult[], project: Project | null): string[] {
  const checkout = process.env.GITHUB_WORKSPACE ?? process.cwd();
  return results.flatMap(({ name, severity, message: advice, findings, error }) => [
    ...(error === null ? [] : [command('error', { title: `depquery ${name}` }, `Could not be evaluated: ${error}`)]),
    ...findings.slice(0, MOST_PER_RULE).map(({ package: pkg, message, chain, via, file, line }) => {
      const text =
        [pkg && labelOf(pkg), message, advice].filter(Boolean).join(': ') +
        (chain.length > 1 ? ` (${chainText(chain)})` : '');
      const place = {
        file: project ? relative(checkout, join(project.root, file)).replaceAll('\\', '/') : file,
        line: line ?? (project && lineOfDependency(project, file, via)),
      };
      return command(severity, { ...place, title: `depquery ${name}` }, text);
    }),
  ]);
}

/** A line of ordinary output must not be taken for a command, whatever a package is called. */
export function defuse(line: string): string {
  return line.replace(/^(\s*):(?=:)/, '$1: ').replaceAll('##[', '## [');
}
