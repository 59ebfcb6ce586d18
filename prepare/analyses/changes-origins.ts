// The versions that both sides have, but with other content or from another place. A published version never changes.

import { labelOf } from '../../src/base/format.js';
import { compareText, groupBy } from '../../src/base/util.js';
import type { Download, Origin } from '../../src/model/types.js';
import { known } from '../graph/topics.js';
import type { Graph, Package } from '../graph/types.js';
import { isOwn } from '../graph/walk.js';
import { namesPackage } from '../origins/address.js';
import { strongestHashes } from '../origins/hashes.js';

/** The gravest first. `hash-kind`: the two hashes are of different kinds, so nothing says that the content is the same. */
export const ORIGIN_CHANGES = ['hash', 'hash-removed', 'address', 'hash-kind'] as const;

export interface OriginChange {
  name: string;
  version: string | null;
  changed: (typeof ORIGIN_CHANGES)[number][];
  before: Download;
  after: Download;
}

/** Empty if it has none. The kind of a hash is what stands before its `-` or `/`. */
function hashOf({ integrity, checksum }: Download): { kind: string; value: string } {
  const value = strongestHashes(integrity).join(' ') || checksum || integrity || '';
  return { kind: /^\w+(?=[-/])/.exec(value)?.[0] ?? '', value };
}

function differences(pkg: Package, before: Download, after: Download, sameManager: boolean): OriginChange['changed'] {
  const found = new Set<OriginChange['changed'][number]>();
  const [was, is] = [before, after].map(hashOf);
  // A folder's content is in the repository, where its changes can be read.
  if (was.value !== '' && was.value !== is.value && after.type !== 'folder') {
    if (is.value !== '' && was.kind === is.kind) found.add('hash');
    else if (sameManager) found.add(is.value === '' ? 'hash-removed' : 'hash-kind');
  }
  // Some lockfiles leave out the URL that the settings lead to anyway, and each manager spells it in its own way.
  const isUsual = ({ type, url, foreign }: Download): boolean =>
    type === 'registry' && (url === null || (foreign !== true && namesPackage(url, pkg.name ?? '', pkg.version ?? '')));
  const isSpelling = isUsual(before) && isUsual(after) && (before.url === null || after.url === null || !sameManager);
  if (before.type !== after.type || (before.url !== after.url && !isSpelling)) found.add('address');
  return ORIGIN_CHANGES.filter((kind) => found.has(kind));
}

function downloadsOf(copies: Package[]): Download[] {
  const all = copies.flatMap(({ origin }) => {
    const { others = [], ...first } = origin as Origin;
    return [first, ...others];
  });
  return [...new Map(all.map((download) => [JSON.stringify(download), download])).values()];
}

/** Null if a side does not record its origins. */
export function originChanges(before: Graph, after: Graph): OriginChange[] | null {
  if ([before, after].some(({ packages }) => packages.every(isOwn))) return [];
  if (!known(before, 'origins') || !known(after, 'origins')) return null;
  const [left, right] = [before, after].map(({ packages }) =>
    groupBy(
      packages.filter(({ origin }) => origin),
      labelOf,
    ),
  );
  if (left.size === 0 || right.size === 0) return null;
  const sameManager = (['packageManager', 'yarnEdition'] as const).every(
    (field) => before.meta[field] === after.meta[field],
  );

  const changes = [...right].flatMap(([label, copies]) => {
    const [pkg] = copies;
    const earlier = downloadsOf(left.get(label) ?? []);
    return downloadsOf(earlier.length > 0 ? copies : []).flatMap((download): OriginChange[] => {
      // Of several earlier copies, the one that is most like it counts.
      const [closest] = earlier
        .map((other) => ({ changed: differences(pkg, other, download, sameManager), before: other }))
        .sort((a, b) => a.changed.length - b.changed.length);
      return closest.changed.length > 0
        ? [{ name: pkg.name ?? pkg.path, version: pkg.version, ...closest, after: download }]
        : [];
    });
  });
  return changes.sort((a, b) => compareText(a.name, b.name));
}
