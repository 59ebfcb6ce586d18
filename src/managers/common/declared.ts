import { isObject, objectOf, own, stringsOf } from '../../base/util.js';
import { splitSpec } from '../../base/versions.js';
import type { EdgeType, Manifest } from '../../model/types.js';
import type { Declared } from '../tree.js';
import type { Habits } from '../types.js';

/** A dependency section. The oldest packages wrote a list of names. */
function sectionOf(field: unknown): Record<string, unknown> {
  if (!Array.isArray(field)) return objectOf(field);
  return Object.fromEntries(
    stringsOf(field)
      .map(splitSpec)
      .map(({ name, range }) => [name, range ?? '']),
  );
}

function declaredAs(type: EdgeType, field: unknown): Declared[] {
  const declared: Declared[] = [];
  if (field === undefined) return declared;
  const section = sectionOf(field);
  for (const name in section) {
    const spec = section[name];
    declared.push({ type, name, spec: typeof spec === 'string' ? spec : '', optional: type === 'optional' });
  }
  return declared;
}

function lastOfEachName(declared: Declared[]): Declared[] {
  return [...new Map(declared.map((item) => [item.name, item])).values()];
}

/** The dependencies a manifest declares, one for each name, read the way the project's package manager does. */
export function declaredIn(manifest: Manifest, isOwn: boolean, { devWins, impliesPeers }: Habits): Declared[] {
  const prod = declaredAs('prod', manifest.dependencies);
  const optional = declaredAs('optional', manifest.optionalDependencies);
  const dev = declaredAs('dev', isOwn ? manifest.devDependencies : undefined);
  // A later section wins.
  const declared =
    optional.length + dev.length === 0
      ? prod
      : lastOfEachName(devWins ? [...prod, ...optional, ...dev] : [...dev, ...prod, ...optional]);
  if (manifest.peerDependencies === undefined && manifest.peerDependenciesMeta === undefined) return declared;
  const peers = sectionOf(manifest.peerDependencies);
  const meta = objectOf(manifest.peerDependenciesMeta);

  for (const name of Object.keys(impliesPeers ? { ...peers, ...meta } : peers)) {
    // A peer that is a devDependency too keeps both edges: they make different promises.
    const spec = own(peers, name) ?? '*';
    const dependency = declared.find((other) => other.name === name && other.type !== 'dev');
    if (dependency && Object.hasOwn(peers, name)) dependency.peerSpec = typeof spec === 'string' ? spec : '';
    if (dependency) continue;
    const flags = own(meta, name);
    const mayBeAbsent = isObject(flags) && flags.optional === true;
    if (mayBeAbsent || Object.hasOwn(peers, name)) {
      declared.push({ type: 'peer', name, spec: typeof spec === 'string' ? spec : '', optional: mayBeAbsent });
    }
  }
  return declared;
}

export function bundledNames(manifest: Manifest): string[] {
  const field = manifest.bundleDependencies ?? manifest.bundledDependencies;
  if (field === undefined) return [];
  if (field === true) return Object.keys(sectionOf(manifest.dependencies));
  return isObject(field) ? Object.keys(field) : stringsOf(field);
}
