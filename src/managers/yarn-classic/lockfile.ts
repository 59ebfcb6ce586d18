// yarn.lock of Yarn 1.

import { memoize, objectOf, own } from '../../base/util.js';
import { acceptsPrerelease, splitSpec } from '../../base/versions.js';
import { joinPath } from '../../io/paths.js';
import { versionOf } from '../../model/manifest/identity.js';
import type { Download, Manifest } from '../../model/types.js';
import { lockedInstances, withEntry } from '../common/locked-tree.js';
import { fromAddress, fromRegistry, textIn } from '../common/origin.js';
import { yarnLockPath } from '../common/yarn-paths.js';
import type { Declared, Instance, Tree } from '../tree.js';
import type { Lockfile } from '../types.js';
import { platformInName } from './platform.js';
import type { YarnEntry } from './syntax.js';
import { parseClassicLockfile } from './syntax.js';

const SECTIONS = ['optionalDependencies', 'dependencies', 'devDependencies'];
const LOCAL = /^(file|link):/;

/** `asked` is the address that a manifest gave, if it gave one. */
function downloadOf({ resolved, integrity }: YarnEntry['fields'], asked: string | undefined): Download {
  const written = textIn(resolved);
  // After a `#` stands the commit of a repository, or the SHA-1 of a tarball, which old lockfiles have alone.
  const [, url = written, sha1] = /^(?!git|ssh:)(.*)(?<!\.git)#([\da-f]{40})$/.exec(written ?? '') ?? [];
  const hash = textIn(integrity) ?? (sha1 && `sha1-${Buffer.from(sha1, 'hex').toString('base64')}`);
  return asked === undefined ? fromRegistry(url, hash) : fromAddress(url ?? asked, hash);
}

export function readClassicLockfile({ project, text, label }: Lockfile): Tree {
  const entries = parseClassicLockfile(text, label);
  const byPattern = new Map(entries.flatMap((entry) => entry.patterns.map((pattern) => [pattern, entry] as const)));
  const locked = lockedInstances(project);

  function entryFor(from: Instance, name: string): YarnEntry | undefined {
    const specs = SECTIONS.flatMap((section) => own(objectOf(from.manifest[section]), name) ?? []).map(String);
    // A relative path is recorded as seen from the root.
    const fromRoot = (spec: string): string =>
      spec.replace(/^(file:|link:)(.*)/, (_, kind, path) => kind + joinPath(from.path, path));
    const exact = [...specs, ...specs.map(fromRoot)].map((spec) => byPattern.get(`${name}@${spec}`)).find(Boolean);
    if (exact || !specs.some((spec) => LOCAL.test(spec))) return exact;
    const isLocal = (pattern: string): boolean =>
      pattern.startsWith(`${name}@`) && LOCAL.test(pattern.slice(name.length + 1));
    return entries.find(({ patterns }) => patterns.some(isLocal));
  }

  const instanceOf = memoize(({ patterns, fields }: YarnEntry): Instance => {
    const specs = patterns.map(splitSpec);
    const alias = specs.find(({ range }) => range?.startsWith('npm:'))?.range?.slice('npm:'.length);
    const name = alias === undefined ? specs[0].name : splitSpec(alias).name;
    const elsewhere = specs.map(({ range }) => range ?? '').find((range) => /^(?!npm:).*[:/]/.test(range));
    // Yarn installs what a linked folder needs, but records it only as entries of their own.
    if (elsewhere?.startsWith('link:')) return locked.addLinked(joinPath(elsewhere.slice('link:'.length)), name, {});
    const path = yarnLockPath(
      name,
      fields.version,
      elsewhere === undefined ? null : (textIn(fields.resolved) ?? elsewhere),
    );
    const manifest: Manifest = { name, version: fields.version, ...platformInName(name) };
    for (const section of SECTIONS) if (fields[section]) manifest[section] = { ...objectOf(fields[section]) };
    return withEntry(locked.add(path, manifest), () => ({ downloads: [downloadOf(fields, elsewhere)] }));
  });

  // Yarn locks what a resolution names, whether or not anything asks for it.
  const forced = new Set(
    project.overrides.flatMap(({ target, spec }) => byPattern.get(`${target.name}@${spec}`) ?? []),
  );
  for (const entry of entries) {
    const instance = instanceOf(entry);
    if (forced.has(entry) && instance.kind === 'installed') instance.intended = true;
  }

  function resolve(from: Instance, name: string, declared?: Declared): Instance | null {
    const entry = entryFor(from, name);
    if (entry) return instanceOf(entry);
    const workspace = locked.workspaceNamed(name);
    if (workspace && acceptsPrerelease(declared?.spec || '*', versionOf(workspace.manifest))) return workspace;
    // A workspace's peer is whatever the root has, since both share its node_modules.
    const fromRoot = declared?.type === 'peer' && entryFor(locked.at('.') as Instance, name);
    return fromRoot ? instanceOf(fromRoot) : null;
  }

  return locked.toTree(resolve, [], { lacksPeers: true });
}
