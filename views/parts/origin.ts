// Where a package came from, and what vouches for it. An address is a stranger's text, so it is never a link.

import type { OriginChange } from '../../prepare/analyses/changes-origins.js';
import { recordOf } from '../../prepare/graph/internals.js';
import type { Package } from '../../prepare/graph/types.js';
import { TRUST_LEVELS } from '../../src/model/constants.js';
import type { Download, RegistryRecord } from '../../src/model/types.js';
import { type Child, h } from '../core/dom.js';
import { badge, code, muted } from './layout.js';

const TRUST_TEXTS: Record<(typeof TRUST_LEVELS)[number], string> = {
  none: 'no proof of where it was built',
  provenance: 'provenance',
  'trusted-publisher': 'provenance from a trusted publisher',
  approved: 'approved by a maintainer',
};

export const CHANGE_TEXTS: Record<OriginChange['changed'][number], string> = {
  hash: 'another hash',
  'hash-removed': 'hash removed',
  address: 'another address',
  'hash-kind': 'another kind of hash',
};

export function addressOf({ type, url, registry, foreign }: Download): Child {
  return [
    badge(type, foreign ? 'warn' : 'plain'),
    ' ',
    url ?? registry ?? muted('no address recorded'),
    foreign && type === 'registry' && [' ', badge('not your registry', 'warn')],
  ];
}

export function hashOf({ integrity, checksum, unhashed }: Download): Child {
  const hash = integrity ?? checksum;
  if (hash) return [code(hash), !integrity && muted(" (the package manager's own)")];
  return unhashed ? muted('none is recorded for this kind') : badge('none', 'warn');
}

/** For the facts of a package. The project's own packages have none of these. */
export function originFacts(pkg: Package): Record<string, Child> {
  const { kind, bundled, origin, patched } = recordOf(pkg);
  if (kind !== 'installed') return {};
  const downloads = origin ? [origin, ...(origin.others ?? [])] : [];
  return {
    Origin: origin
      ? downloads.map((item) => h('div', null, addressOf(item)))
      : muted(bundled ? "inside another package's tarball" : 'unknown'),
    Hash: origin && downloads.map((item) => h('div', null, hashOf(item))),
    Patched: patched ? badge('patched', 'warn') : patched === false ? 'no' : !bundled && muted('unknown'),
  };
}

/** Whether the package manager would run the install scripts that a package has. */
export function scriptsVerdict(pkg: Package): Child {
  const { kind, scriptsAllowed } = recordOf(pkg);
  if (kind !== 'installed') return null;
  if (typeof scriptsAllowed !== 'boolean') return muted(' Whether they may run is unknown.');
  return muted(scriptsAllowed ? ' Your settings let them run.' : ' Your settings do not let them run.');
}

export function trustFact({ trust, earlierTrust }: RegistryRecord): Child {
  if (!trust) return muted('unknown: the registry does not say');
  const dropped = earlierTrust && TRUST_LEVELS.indexOf(earlierTrust.trust) > TRUST_LEVELS.indexOf(trust);
  return [
    TRUST_TEXTS[trust],
    dropped && [' ', badge('dropped', 'bad'), muted(` ${earlierTrust.version} had ${earlierTrust.trust}`)],
  ];
}
