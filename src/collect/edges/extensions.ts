// packageExtensions: dependencies that pnpm and Yarn add to other people's manifests.

import { groupBy, objectOf } from '../../base/util.js';
import { accepts, splitSpec } from '../../base/versions.js';
import { declaredIn } from '../../managers/common/declared.js';
import type { Declared, Instance, Tree } from '../../managers/tree.js';
import type { Project } from '../../managers/types.js';
import { nameOf, versionOf } from '../../model/manifest/identity.js';

export type Extend = (instance: Instance, declared: Declared[]) => Declared[];

type Entry = [selector: string, fields: unknown];

export async function loadExtensions(
  { manager, extensions, extensionsReplace }: Project,
  { isExtended }: Partial<Tree> = {},
): Promise<Extend | null> {
  const needsBuiltIn = manager.habits.builtInExtensions && !isExtended;
  if (!needsBuiltIn && Object.keys(extensions).length === 0) return null;
  // The manager's copy of this list may be older or newer than ours, hence `maybe`.
  const builtIn = needsBuiltIn ? (await import('./built-in-extensions.js')).packageExtensions : [];
  const parse = (entries: Entry[], extension: Declared['extension']) =>
    entries.map(([selector, fields]) => ({ ...splitSpec(selector), fields: objectOf(fields), extension }));
  const byName = groupBy(
    [...parse(Object.entries(extensions), 'added'), ...parse(builtIn, 'maybe')],
    ({ name }) => name,
  );

  return (instance, declared) => {
    let all = declared;
    for (const { range, fields, extension } of byName.get(nameOf(instance.manifest) ?? '') ?? []) {
      if (!accepts(range ?? '*', versionOf(instance.manifest))) continue;
      const extra = declaredIn(fields, false, { impliesPeers: true });
      const amended = (item: Declared): Declared => {
        const peer = extra.find(({ name, type }) => name === item.name && type === 'peer');
        if (!peer) return item;
        if (extensionsReplace && item.type === 'peer' && Object.hasOwn(objectOf(fields.peerDependencies), item.name))
          return { ...item, spec: peer.spec };
        return item.type === 'peer'
          ? { ...item, optional: item.optional || peer.optional }
          : { peerSpec: peer.spec ?? '*', ...item };
      };
      const added = extra.filter(({ name }) => !all.some((item) => item.name === name));
      all = [...all.map(amended), ...added.map((item) => ({ ...item, extension }))];
    }
    const implied = instance.kind === 'installed' ? manager.impliedDependencies?.(instance.manifest) : undefined;
    return implied?.length ? [...all, ...implied.filter(({ name }) => !all.some((item) => item.name === name))] : all;
  };
}
