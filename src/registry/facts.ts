// From a packument and its advisories to what the model keeps.

import Range from 'semver/classes/range.js';
import { unique } from '../base/util.js';
import { compareVersions, isRange, parseVersion, satisfies } from '../base/versions.js';
import type { AgeGate } from '../managers/network.js';
import type { Advisory, Lookup, RegistryRecord } from '../model/types.js';
import type { ReportedAdvisory } from './advisories.js';
import { type Packument, releaseAt, sortedVersions } from './packument.js';
import { isTooYoung, type PickRules, pickVersion } from './pick.js';
import type { Use } from './uses.js';

function newestPerEngine(packument: Packument, latest: string | null, gate: AgeGate | null): Lookup['releases'] {
  const newest = new Map<string | null, string>();
  for (const version of Object.keys(packument.versions ?? {})) {
    if (version.includes('-') || (latest !== null && compareVersions(version, latest) > 0)) continue;
    if (isTooYoung(packument, version, gate)) continue;
    const node = releaseAt(packument, version)?.engines?.node ?? null;
    if (compareVersions(version, newest.get(node) ?? null) > 0) newest.set(node, version);
  }
  return [...newest]
    .map(([node, version]) => ({ version, node }))
    .sort((a, b) => compareVersions(b.version, a.version));
}

/** `found` is the packument, or why there is none. */
export function lookupOf({ name, prefix, specs }: Use, found: Packument | string, rules: PickRules): Lookup {
  const subject = { name, ...(prefix && { prefix }) };
  if (typeof found === 'string') return { ...subject, error: found, latest: null, wanted: [], releases: [] };
  const latest = found.distTags?.latest ?? null;
  const wanted = unique(specs)
    .sort()
    .map((spec) => ({ spec, ...pickVersion(found, spec, rules) }));
  const age = isTooYoung(found, latest, rules.gate) && { latestTooYoung: true };
  return { ...subject, error: null, latest, ...age, wanted, releases: newestPerEngine(found, latest, rules.gate) };
}

/** An advisory covers prereleases too. One whose range cannot be read covers everything. */
function coverageOf({ vulnerable }: ReportedAdvisory): (version: string) => boolean {
  const range = isRange(vulnerable) ? new Range(vulnerable, { loose: true, includePrerelease: true }) : null;
  return (version) => {
    const parsed = parseVersion(version);
    return range === null || parsed === null || range.test(parsed);
  };
}

export function advisoriesFor(
  version: string,
  ranges: string[],
  reported: ReportedAdvisory[],
  found: Packument | string,
  gate: AgeGate | null,
): Advisory[] {
  return reported.flatMap((advisory): Advisory[] => {
    const covers = coverageOf(advisory);
    if (!covers(version)) return [];
    if (typeof found === 'string' || found.versions === null)
      return [{ ...advisory, fixedIn: null, fixableRanges: null }];
    const fixes = sortedVersions(found).filter((other) => compareVersions(other, version) > 0 && !covers(other));
    const fixableRanges = unique(ranges).filter((range) => fixes.some((fix) => satisfies(fix, range)));
    const fixedIn = fixes.find((fix) => !fix.includes('-')) ?? null;
    const oldEnough = fixes.filter((fix) => !isTooYoung(found, fix, gate));
    const isHeld =
      fixableRanges.some((range) => !oldEnough.some((fix) => satisfies(fix, range))) ||
      (fixedIn !== null && oldEnough.every((fix) => fix.includes('-')));
    return [{ ...advisory, fixedIn, fixableRanges: fixableRanges.sort(), ...(isHeld && { heldByAge: true }) }];
  });
}

export function factsOf(version: string | null, found: Packument | string): Partial<RegistryRecord> {
  if (typeof found === 'string') return { error: found };
  const { published = null, deprecated = null } = releaseAt(found, version) ?? {};
  const error = found.versions === null ? 'the reply lists no versions' : null;
  return { latest: found.distTags?.latest ?? null, distTags: found.distTags, published, deprecated, error };
}
