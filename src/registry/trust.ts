// How much proof there is of who published a version, and from what source.

import { objectOf } from '../base/util.js';
import { TRUST_LEVELS } from '../model/constants.js';
import type { Manifest, RegistryRecord, Trust } from '../model/types.js';
import type { Packument, Release } from './packument.js';

/** Undefined for a version without proof. */
export function proofIn({ _npmUser: user, dist }: Manifest): Trust | undefined {
  const { approver, trustedPublisher } = objectOf(user);
  if (approver) return 'approved';
  if (!objectOf(objectOf(dist).attestations).provenance) return undefined;
  return trustedPublisher ? 'trusted-publisher' : 'provenance';
}

/**
 * Mirrors drop the fields that hold the proof, and then every version looks as if it had none. A registry that passes
 * them on shows it: some version names its publisher, and has an attestation or the registry's signature.
 */
export function passesOnProof(manifests: Manifest[]): boolean {
  return manifests.some((manifest) => {
    const { attestations, signatures } = objectOf(manifest.dist);
    return Boolean(manifest._npmUser && (attestations || signatures || proofIn(manifest)));
  });
}

const rankOf = ({ proof = 'none' }: Release): number => TRUST_LEVELS.indexOf(proof);

export function trustOf(
  packument: Packument,
  release: Release | undefined,
): Pick<RegistryRecord, 'trust' | 'earlierTrust'> {
  if (!release || !packument.showsProof) return { trust: null, earlierTrust: null };
  const trust = release.proof ?? 'none';
  // A prerelease is often published in another way, so it sets no standard for a release.
  const proven = Object.values(packument.versions ?? {}).filter(
    (other) => other !== release && other.proof && (release.version.includes('-') || !other.version.includes('-')),
  );
  const timeOf = ({ published }: Release): number => Date.parse(published ?? '');
  const isUndated = (other: Release): boolean => Number.isNaN(timeOf(other) - timeOf(release));
  const [best] = proven
    .filter((other) => timeOf(other) < timeOf(release))
    .sort((a, b) => rankOf(b) - rankOf(a) || timeOf(b) - timeOf(a));
  const mayHideDrop = proven.some((other) => isUndated(other) && rankOf(other) > rankOf(release));
  if (mayHideDrop && !(best && rankOf(best) > rankOf(release))) return { trust, earlierTrust: null };
  return { trust, earlierTrust: { trust: best?.proof ?? 'none', version: best?.version ?? null } };
}
