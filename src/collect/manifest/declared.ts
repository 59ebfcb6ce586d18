import { isObject, objectOf, own, stringsOf } from '../../../prepare/util.js';
import { splitSpec } from '../../../prepare/versions.js';
import type { EdgeType, Manifest } from '../../model/types.js';
import type { Manager } from '../project/manager.js';
import type { Declared } from '../types.js';

/** A dependency section. The oldest packages wrote a list of names. */
function sectionOf(field: unknown): Record<string, unknown> {
  if (!Array.isArray(field)) return objectOf(field);
  return Object.fromEntries(
    stringsOf(field)
      .map(splitSpec)
      .map(({ name, range }) => [name, range ?? '']),
  );
}

/** The dependencies a manifest declares, one for each name, read the way the project's package manager does. */
export function declaredIn(manifest: Manifest, isOwn: boolean, manager: Manager): Declared[] {
  const byName = new Map<string, Declared>();
  const add = (type: EdgeType, field: unknown): void => {
    if (field === undefined) return;
    const section = sectionOf(field);
    for (const name in section) {
      const spec = section[name];
      byName.set(name, { type, name, spec: typeof spec === 'string' ? spec : '', optional: type === 'optional' });
    }
  };
  // A later section wins. npm lets devDependencies beat dependencies; the others do the opposite.
  const devWins = manager.packageManager === 'npm';
  if (isOwn && !devWins) add('dev', manifest.devDependencies);
  add('prod', manifest.dependencies);
  add('optional', manifest.optionalDependencies);
  if (isOwn && devWins) add('dev', manifest.devDependencies);

  const declared = [...byName.values()];
  if (manifest.peerDependencies === undefined && manifest.peerDependenciesMeta === undefined) return declared;
  const peers = sectionOf(manifest.peerDependencies);
  const meta = objectOf(manifest.peerDependenciesMeta);
  // Some managers take a name that is only in peerDependenciesMeta as a peer in any version.
  const impliesPeers = manager.yarnEdition === 'berry' || ['pnpm', 'bun'].includes(manager.packageManager ?? '');
  for (const name of Object.keys(impliesPeers ? { ...peers, ...meta } : peers)) {
    // A peer that is a devDependency too keeps both edges: they make different promises.
    if (byName.has(name) && byName.get(name)?.type !== 'dev') continue;
    const spec = own(peers, name) ?? '*';
    const flags = own(meta, name);
    const optional = isObject(flags) && flags.optional === true;
    if (optional || Object.hasOwn(peers, name)) {
      declared.push({ type: 'peer', name, spec: typeof spec === 'string' ? spec : '', optional });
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
