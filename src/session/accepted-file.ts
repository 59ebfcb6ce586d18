// Reads and writes the file of accepted findings.

import { join } from 'node:path';
import * as v from 'valibot';
import { DepqueryError } from '../base/errors.js';
import { compareText } from '../base/util.js';
import { compareVersions } from '../base/versions.js';
import { findProject } from '../collect/project/find.js';
import { parseJsonObject } from '../io/json.js';
import { readText } from '../io/text.js';
import { writeAtomically } from '../io/write.js';
import { ACCEPTED_FORMAT, type AcceptedFinding, acceptedSchema } from '../model/schema/accepted.js';
import { faultsIn } from '../model/settings-faults.js';
import type { Session } from './session.js';

const ACCEPTED_FILE = 'depquery.accepted.json';
const FIELDS = Object.keys(acceptedSchema.entries.findings.item.entries) as (keyof AcceptedFinding)[];

export interface AcceptedFile {
  path: string;
  label: string;
  findings: AcceptedFinding[];
}

function parse(text: string, label: string): AcceptedFinding[] {
  const value = parseJsonObject(text, label, { lenient: true });
  if (typeof value.format === 'number' && value.format > ACCEPTED_FORMAT) {
    throw new DepqueryError(
      `${label}: has format ${value.format}, and this depquery reads up to format ${ACCEPTED_FORMAT}. Upgrade depquery.`,
    );
  }
  if (v.is(acceptedSchema, value)) return value.findings;
  const [fault] = faultsIn(acceptedSchema, value, 'field');
  throw new DepqueryError(`${label}: ${fault} Correct the file, or delete it and run "depquery check --accept".`);
}

function readAt(path: string, label: string): AcceptedFile {
  const text = readText(path, 'settings', label);
  return { path, label, findings: text === null ? [] : parse(text, label) };
}

/** Each settings file has its own: `ci/strict.json` has `ci/strict.accepted.json`. */
export async function readAccepted(
  session: Session,
  { cwd = '.', config }: { cwd?: string; config?: string },
): Promise<AcceptedFile> {
  if (config !== undefined) {
    const path = `${config.replace(/(\.config)?\.jsonc?$/, '')}.accepted.json`;
    return readAt(path, path);
  }
  const { root, files } = session.source.project ?? (await findProject(cwd, { optional: true })).project;
  return readAt(join(root, ACCEPTED_FILE), files.label(ACCEPTED_FILE));
}

function sortKey({ rule, workspace, prod, package: name, key }: AcceptedFinding): string {
  return [rule, workspace, prod, name, key].join('\0');
}

function lineOf(finding: AcceptedFinding): string {
  const fields = FIELDS.filter((field) => finding[field] !== undefined);
  return `    { ${fields.map((field) => `"${field}": ${JSON.stringify(finding[field])}`).join(', ')} }`;
}

/** One sorted line for each, so that a review shows just what was accepted or cured. */
function linesOf(findings: AcceptedFinding[]): string[] {
  return findings
    .toSorted((a, b) => compareText(sortKey(a), sortKey(b)) || compareVersions(a.version ?? null, b.version ?? null))
    .map(lineOf);
}

/** A file that would say the same is left as it is, however it was formatted since. No findings make no new file. */
export function writeAccepted(file: AcceptedFile, findings: AcceptedFinding[]): AcceptedFile {
  const body = linesOf(findings).join(',\n');
  if (body === linesOf(file.findings).join(',\n')) return file;
  const list = body === '' ? '[]' : `[\n${body}\n  ]`;
  writeAtomically(file.path, `{\n  "format": ${ACCEPTED_FORMAT},\n  "findings": ${list}\n}\n`);
  return { ...file, findings };
}
