// The `mentions` of the root and the workspaces: signs that a dependency is in use though nothing imports it.

import { statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { binsOf } from '../../../prepare/analyses/bins.js';
import { memoize } from '../../base/util.js';
import { SIZE_LIMITS } from '../../io/limits.js';
import { readText } from '../../io/text.js';
import type { Layer } from '../../model/layers.js';
import type { MentionRecord, PackageRecord, Warning } from '../../model/types.js';
import type { OwnContext } from '../topics.js';
import { fileImplying } from './implied.js';
import { kindOf, mentionTest, searchedText } from './mention-search.js';
import { SOURCE_FILE } from './parse.js';
import { filesBelow, ownFiles } from './sources.js';
import { isDevFile } from './summarize.js';

interface Surroundings {
  root: string;
  records: Map<string | null, PackageRecord>;
  workspaces: Map<string | null, PackageRecord>;
  /** The code that the package at this path ships, relative to the root. */
  codeOf(path: string): string[];
  warnings: Warning[];
}

const PATH_UPWARDS = /(?<=["'`])\.\.\/[\w@./-]+/g;
const IMPORTED_NAME = /(?<=\b(?:from|import|require)[ (]{1,2}["'])(?:@[\w.-]+\/)?[\w.-]+/g;

function otherNamesOf(target: PackageRecord | undefined): string[] {
  if (!target) return [];
  // A build may reach a sibling workspace by its folder.
  const folder = target.kind === 'workspace' ? [`../${posix.basename(target.path)}`] : [];
  return [...binsOf(target).map(({ name }) => name), ...folder].filter((name) => name !== '');
}

/** The workspaces that the relative paths in a file lead into. */
function workspacesReached(file: string, text: string, { records }: Surroundings): string[] {
  return (text.match(PATH_UPWARDS) ?? []).flatMap((written) => {
    for (let at = posix.join(posix.dirname(file), written); at !== '.'; at = posix.dirname(at)) {
      if (records.get(at)?.kind === 'workspace') return [at];
    }
    return [];
  });
}

/** The workspaces that a file imports though they are not installed with its package, and all that they need. */
function workspacesBundled({ deps }: PackageRecord, text: string, { records, workspaces }: Surroundings): string[] {
  const isInstalled = (name: string): boolean => deps.some((edge) => edge.name === name && edge.type !== 'dev');
  const names = (text.match(IMPORTED_NAME) ?? []).filter((name) => !isInstalled(name));
  const found = new Set(names.flatMap((name) => workspaces.get(name) ?? []));
  for (const workspace of found) {
    for (const { type, resolved } of workspace.deps) {
      const target = records.get(resolved);
      if (type !== 'dev' && target?.kind === 'workspace') found.add(target);
    }
  }
  return [...found].map(({ path }) => path);
}

/** Null if it cannot be read. */
function textOf(file: string, { root, warnings }: Surroundings): string | null {
  const location = join(root, file);
  try {
    // What is this large and is no code is data, such as a database.
    if (kindOf(file) === 'config' && statSync(location).size > SIZE_LIMITS['source file']) return '';
    return searchedText(file, readText(location, 'source file') ?? '');
  } catch {
    warnings.push({ path: file, message: 'cannot be read, so what it uses is unknown' });
    return null;
  }
}

/** Null if a file could not be read, as that file may be the one that uses a dependency. */
function mentionsOf(record: PackageRecord, around: Surroundings): MentionRecord[] | null {
  const imported = new Set(record.imports?.map(({ name }) => name));
  const edges = record.deps.filter(({ type, name }) => (type === 'prod' || type === 'optional') && !imported.has(name));
  if (edges.length === 0) return [];
  const files = filesBelow(join(around.root, record.path), around.root);
  const declared = record.deps.map(({ name }) => name);
  // A package without code is there to install its dependencies, or its code is yet to be generated.
  const hasCode = files.some((file) => kindOf(file) === 'code' && !file.endsWith('.md'));

  const mentions: MentionRecord[] = [];
  const sought = new Map<string, ReturnType<typeof mentionTest>>();
  for (const { name, resolved } of edges) {
    const file = hasCode ? fileImplying(name, files, declared) : 'package.json';
    if (file) mentions.push({ name, by: 'tool', file: posix.join(record.path, file) });
    else sought.set(name, mentionTest(name, otherNamesOf(around.records.get(resolved))));
  }

  // A workspace's build may bundle code from the root, or from a sibling.
  const lenders = new Set(record.kind === 'workspace' ? ['.'] : []);
  let isComplete = true;
  function search(paths: string[]): void {
    for (const file of paths) {
      const by = kindOf(file);
      if (by === null || sought.size === 0) continue;
      const text = textOf(file, around);
      if (text === null) isComplete = false;
      for (const [name, isIn] of sought) {
        if (!isIn(by, text ?? '')) continue;
        mentions.push({ name, by, file });
        sought.delete(name);
      }
      if (text && SOURCE_FILE.test(file) && (by === 'config' || !isDevFile(posix.relative(record.path, file))))
        for (const path of [...workspacesReached(file, text, around), ...workspacesBundled(record, text, around)])
          lenders.add(path);
    }
  }
  search(files.map((file) => posix.join(record.path, file)));
  for (const path of [...lenders]) if (path !== record.path && sought.size > 0) search(around.codeOf(path));
  return isComplete || sought.size === 0 ? mentions : null;
}

export function collectMentions({ model, project: { root } }: OwnContext): Layer {
  const around: Surroundings = {
    root,
    records: new Map(model.packages.map((record) => [record.path, record])),
    workspaces: new Map(model.packages.filter(({ kind }) => kind === 'workspace').map((item) => [item.name, item])),
    codeOf: memoize((path: string) =>
      ownFiles(join(root, path), root)
        .filter((file) => (SOURCE_FILE.test(file) || kindOf(file) === 'code') && !isDevFile(file))
        .map((file) => posix.join(path, file)),
    ),
    warnings: [],
  };
  const packages = model.packages.map((record) =>
    record.kind === 'installed' ? undefined : { mentions: mentionsOf(record, around) },
  );
  return { packages, warnings: around.warnings };
}
