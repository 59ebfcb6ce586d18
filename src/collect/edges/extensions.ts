// packageExtensions: dependencies that pnpm and Yarn add to other people's manifests.
import { groupBy, objectOf } from '../../../prepare/util.js';
import { accepts, splitSpec } from '../../../prepare/versions.js';
import { declaredIn } from '../manifest/declared.js';
import { nameOf, versionOf } from '../manifest/identity.js';
import type { Project } from '../project/load.js';
import type { Declared, Instance } from '../types.js';

export type Extend = (instance: Instance, declared: Declared[]) => Declared[];

type Entry = [selector: string, fields: unknown];

function configuredEntries({ manager, manifest, pnpmSettings, yarnSettings }: Project): Entry[] {
  const forPnpm = [objectOf(manifest?.pnpm).packageExtensions, pnpmSettings.packageExtensions];
  const sections = manager.packageManager === 'pnpm' ? forPnpm : [yarnSettings.packageExtensions];
  return sections.flatMap((section) => Object.entries(objectOf(section)));
}

export async function loadExtensions(project: Project): Promise<Extend | null> {
  const { manager } = project;
  if (manager.packageManager !== 'pnpm' && manager.yarnEdition !== 'berry') return null;
  // Both managers ship this list. Theirs may be older or newer than ours, hence `maybe`.
  const { packageExtensions: builtIn } = await import('./built-in-extensions.js');
  const parse = (entries: Entry[], extension: Declared['extension']) =>
    entries.map(([selector, fields]) => ({ ...splitSpec(selector), fields: objectOf(fields), extension }));
  const byName = groupBy(
    [...parse(configuredEntries(project), 'added'), ...parse(builtIn, 'maybe')],
    ({ name }) => name,
  );

  return (instance, declared) => {
    let all = declared;
    for (const { range, fields, extension } of byName.get(nameOf(instance.manifest) ?? '') ?? []) {
      if (!accepts(range ?? '*', versionOf(instance.manifest))) continue;
      const extra = declaredIn(fields, false, manager);
      const amended = (item: Declared): Declared => {
        const peer = extra.find(({ name, type }) => name === item.name && type === 'peer');
        if (!peer) return item;
        return item.type === 'peer'
          ? { ...item, optional: item.optional || peer.optional }
          : { peerSpec: peer.spec ?? '*', ...item };
      };
      const added = extra.filter(({ name }) => !all.some((item) => item.name === name));
      all = [...all.map(amended), ...added.map((item) => ({ ...item, extension }))];
    }
    // Yarn gives node-gyp to every package that it thinks will build with it.
    const scripts = manager.yarnEdition === 'berry' ? Object.values(objectOf(instance.manifest.scripts)) : [];
    const builds = scripts.some((script) => /\b(node-gyp|prebuild-install)\b/.test(String(script)));
    if (!builds || instance.kind !== 'installed' || all.some(({ name }) => name === 'node-gyp')) return all;
    return [...all, { type: 'prod', name: 'node-gyp', spec: 'latest', optional: false, extension: 'maybe' }];
  };
}
