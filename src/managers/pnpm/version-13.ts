// pnpm's experimental lockfile 13 leaves out whatever follows from the rest. This writes it out, as version 9 does.

import { posix } from 'node:path';
import { isObject, objectOf, own, sum } from '../../base/util.js';
import type { Fields } from '../../io/settings-files.js';

const SECTIONS = ['dependencies', 'devDependencies', 'optionalDependencies'];

/** The version that each name gets, for a project, a package or one of its snapshots. */
type Given = Record<string, string>;

function versionIn(value: unknown): string | undefined {
  const version = isObject(value) ? value.version : value;
  return typeof version === 'string' ? version : undefined;
}

/** A peer is `range` alone if it gets nothing. */
function peersGiven({ peerDependencies }: Fields): Given {
  const peers = Object.entries(objectOf(peerDependencies)).filter(([, peer]) => isObject(peer) && versionIn(peer));
  return Object.fromEntries(peers.map(([name, peer]) => [name, versionIn(peer) as string]));
}

function givenBy(entry: Fields): Given {
  const all = SECTIONS.flatMap((section) => Object.entries(objectOf(entry[section])));
  return { ...Object.fromEntries(all.map(([name, value]) => [name, versionIn(value) ?? ''])), ...peersGiven(entry) };
}

export function fromVersion13(lock: Fields): Fields {
  const settings = objectOf(lock.settings);
  const entries = new Map(Object.entries(objectOf(lock.packages)).map(([id, entry]) => [id, objectOf(entry)]));
  const projects = Object.entries(objectOf(lock.projects)).map(([path, project]) => [path, objectOf(project)] as const);
  const variantsOf = (id: string): Fields[] => {
    const variants = entries.get(id)?.snapshots;
    return Array.isArray(variants) && variants.length > 0 ? variants.map(objectOf) : [{}];
  };
  const suffixOf = (id: string, variant: Fields): string =>
    variantsOf(id).length < 2
      ? ''
      : Object.entries(givenBy(variant))
          .map(([name, version]) => `(${name}@${version})`)
          .join('');

  /** Of a package's snapshots, a dependent gets the one whose peers are what it has itself. */
  function referenceTo(name: string, version: string, around: Given): string {
    const id = entries.has(`${name}@${version}`) ? `${name}@${version}` : version.replace(/^npm:/, '');
    if (!entries.has(id)) return version;
    const score = (variant: Fields): number =>
      sum(Object.entries(peersGiven(variant)), ([peer, got]) => (own(around, peer) === got ? 1 : -1));
    return (
      id +
      suffixOf(
        id,
        variantsOf(id).reduce((best, variant) => (score(variant) > score(best) ? variant : best)),
      )
    );
  }

  function lockedVersion(from: string, name: string, value: unknown): string {
    const written = versionIn(value) ?? String(objectOf(value).specifier);
    const catalog = own(objectOf(settings.catalogs), written.slice('catalog:'.length) || 'default');
    if (written.startsWith('catalog:')) return versionIn(own(objectOf(catalog), name)) ?? written;
    const workspace = written.startsWith('workspace:') && projects.find(([, project]) => project.name === name);
    return workspace ? `link:${posix.relative(`/${from}`, `/${workspace[0]}`)}` : written.replace(/^runtime:/, 'tool:');
  }

  const mapValues = (section: unknown, change: (name: string, value: unknown) => unknown): Fields =>
    Object.fromEntries(Object.entries(objectOf(section)).map(([name, value]) => [name, change(name, value)]));

  const importers = projects.map(([path, project]) => {
    const around = mapValues(givenBy(project), (name, value) => lockedVersion(path, name, value)) as Given;
    const sections = SECTIONS.map((section) => [
      section,
      mapValues(project[section], (name, value) => ({
        specifier: isObject(value) ? value.specifier : value,
        version: referenceTo(name, lockedVersion(path, name, value), around),
      })),
    ]);
    return [path, Object.fromEntries(sections)];
  });

  const snapshots = [...entries].flatMap(([id, entry]) =>
    variantsOf(id).map((variant) => {
      const around = { ...givenBy(entry), ...givenBy(variant) };
      const optional = { ...objectOf(entry.optionalDependencies), ...objectOf(variant.optionalDependencies) };
      const to = (name: string): string => referenceTo(name, around[name], around);
      const snapshot = {
        ...entry,
        dependencies: mapValues(around, to),
        optionalDependencies: mapValues(optional, to),
        peerDependencies: mapValues(entry.peerDependencies, (_, peer) =>
          isObject(peer) ? (peer.specifier ?? '*') : peer,
        ),
        peerDependenciesMeta: mapValues(entry.peerDependencies, (_, peer) => ({ optional: objectOf(peer).optional })),
        // Which dependent gets which snapshot is our inference, so one that is left over is no fault.
        inferred: variantsOf(id).length > 1,
      };
      return [id + suffixOf(id, variant), snapshot];
    }),
  );
  return { ...settings, importers: Object.fromEntries(importers), snapshots: Object.fromEntries(snapshots) };
}
