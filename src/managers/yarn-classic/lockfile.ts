// yarn.lock of Yarn 1.

import { objectOf, own } from '../../base/util.js';
import { accepts, splitSpec } from '../../base/versions.js';
import { versionOf } from '../../model/manifest/identity.js';
import { lockedInstances } from '../common/locked-tree.js';
import { yarnLockPath } from '../common/yarn-paths.js';
import type { Declared, Instance, Tree } from '../tree.js';
import type { Lockfile } from '../types.js';
import { parseClassicLockfile, type YarnEntry } from './syntax.js';

export function readClassicLockfile({ project, text, label }: Lockfile): Tree {
  const entries = parseClassicLockfile(text, label);
  const byPattern = new Map(
    entries.flatMap((entry) => entry.patterns.map((pattern): [string, YarnEntry] => [pattern, entry])),
  );
  const locked = lockedInstances(project);
  function entryFor(from: Instance, name: string): YarnEntry | undefined {
    const sections = ['optionalDependencies', 'dependencies', 'devDependencies'];
    const specs = sections.flatMap((section) => own(objectOf(from.manifest[section]), name) ?? []);
    const patterns = specs.flatMap((spec) => [
      `${name}@${spec}`,
      `${name}@${String(spec).replace(/^(file:|link:)\.\//, '$1')}`,
    ]);
    const exact = patterns.map((pattern) => byPattern.get(pattern)).find(Boolean);
    if (exact || !specs.some((spec) => /^(file|link):/.test(String(spec)))) return exact;
    // A workspace's relative path is recorded from the root.
    return entries.find((entry) =>
      entry.patterns.some(
        (pattern) => /^(file|link):/.test(pattern.slice(name.length + 1)) && pattern.startsWith(`${name}@`),
      ),
    );
  }

  function instanceOf({ patterns, fields }: YarnEntry): Instance {
    const { name: key, range } = splitSpec(patterns[0]);
    const isAlias = range?.startsWith('npm:') ?? false;
    const name = isAlias ? splitSpec(range?.slice(4) ?? '').name : key;
    const origin = !isAlias && /[:/]/.test(range ?? '') ? String(fields.resolved ?? range) : null;
    const path = yarnLockPath(name, fields.version, origin);
    const known = locked.at(path);
    if (known) return known;
    const manifest: Record<string, unknown> = { name, version: fields.version };
    for (const section of ['dependencies', 'optionalDependencies']) {
      if (fields[section]) manifest[section] = { ...objectOf(fields[section]) };
    }
    return locked.add(path, manifest);
  }

  function resolve(from: Instance, name: string, declared?: Declared): Instance | null {
    const entry = entryFor(from, name);
    if (entry) return instanceOf(entry);
    const workspace = locked.workspaceNamed(name);
    if (workspace && accepts(declared?.spec || '*', versionOf(workspace.manifest))) return workspace;
    // A workspace's peer is whatever the root has, since both share its node_modules.
    const fromRoot = declared?.type === 'peer' && entryFor(locked.at('.') as Instance, name);
    return fromRoot ? instanceOf(fromRoot) : null;
  }
  return locked.toTree(resolve, []);
}
