// The version that a package manager would install.

import pickManifest from 'npm-pick-manifest';
import { isRange, satisfies } from '../base/versions.js';
import type { AgeGate } from '../managers/network.js';
import type { Packument, Release } from './packument.js';
import { releaseAt, sortedVersions } from './packument.js';

export interface PickRules {
  defaultTag?: string;
  gate: AgeGate | null;
  /** Only npm prefers a release that runs on the Node which runs it. */
  ignoresEngines?: boolean;
}

export interface Picked {
  /** Null if none matches. */
  version: string | null;
  /** The version that it would be, if that were old enough. */
  heldByAge?: string;
}

/** A version without a publish time counts as old enough. */
export function isTooYoung(packument: Packument, version: string | null, gate: AgeGate | null): boolean {
  const release = gate && releaseAt(packument, version);
  return (
    !!release?.published && !!gate && Date.parse(release.published) > gate.cutoff && !gate.exempts(release.version)
  );
}

function pickAmong(packument: Packument, releases: Release[], spec: string, rules: PickRules): string | null {
  const { defaultTag, ignoresEngines } = rules;
  const versions = Object.fromEntries(
    releases.map((release) => [release.version, ignoresEngines ? { ...release, engines: undefined } : release]),
  );
  const tags = Object.entries(packument.distTags ?? {}).filter(([, version]) => Object.hasOwn(versions, version));
  try {
    const document = { name: packument.name, 'dist-tags': Object.fromEntries(tags), versions };
    return pickManifest(document, spec, { defaultTag }).version ?? null;
  } catch {
    return null;
  }
}

/** For a range or a tag. Like npm, it prefers the default tag, and avoids deprecated versions. */
export function pickVersion(packument: Packument, spec: string, rules: PickRules): Picked {
  const { gate } = rules;
  const tagged = Object.values(packument.distTags ?? {});
  // The library parses and sorts every version it is given, so it gets only those that could be chosen.
  const candidates = (range: string): Release[] =>
    Object.values(packument.versions ?? {}).filter(
      ({ version }) => tagged.includes(version) || satisfies(version, range),
    );
  const best = pickAmong(packument, candidates(spec), spec, rules);
  if (best === null || !isTooYoung(packument, best, gate)) return { version: best };

  // A tag that is too young falls back on the versions below it.
  const range = isRange(spec) ? spec : `<=${best}`;
  const oldEnough = candidates(range).filter(({ version }) => !isTooYoung(packument, version, gate));
  const lowest = gate?.lenient ? sortedVersions(packument).find((other) => satisfies(other, range)) : undefined;
  const version = pickAmong(packument, oldEnough, range, rules) ?? lowest ?? null;
  return version === best ? { version } : { version, heldByAge: best };
}
