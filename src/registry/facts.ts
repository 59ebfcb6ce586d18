// From a packument and its advisories to what the model keeps.

import Range from 'semver/classes/range.js';
import { unique } from '../base/util.js';
import { compareVersions, isRange, parseVersion, satisfies } from '../base/versions.js';
import type { Advisory, Lookup, RegistryRecord } from '../model/types.js';
import type { ReportedAdvisory } from './advisories.js';
import { type Packument, pickVersion, releaseAt, sortedVersions } from './packument.js';

function newestPerEngine(packument: Packument, latest: string | null): Lookup['releases'] {
  const newest = new Map<string | null, string>();
  for (const version of Object.keys(packument.versions ?? {})) {
    if (version.includes('-') || (latest !== null && compareVersions(version, latest) > 0)) continue;
    const node = releaseAt(packument, version)?.engines?.node ?? null;
    if (compareVersions(version, newest.get(node) ?? null) > 0) newest.set(node, version);
  }
  return [...newest]
    .map(([node, version]) => ({ version, node }))
    .sort((a, b) => compareVersions(b.version, a.version));
}

/** `found` is the packument, or why there is none. */
export function lookupOf(
  name: string,
  found: Packument | string,
  specs: string[],
  npmOptions: Record<string, unknown>,
): Lookup {
  if (typeof found === 'string') return { name, error: found, latest: null, wanted: [], releases: [] };
  const latest = found.distTags?.latest ?? null;
  const wanted = unique(specs)
    .sort()
    .map((spec) => ({ spec, version: pickVersion(found, spec, npmOptions) }));
  return { name, error: null, latest, wanted, releases: newestPerEngine(found, latest) };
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
): Advisory[] {
  return reported.flatMap((advisory): Advisory[] => {
    const covers = coverageOf(advisory);
    if (!covers(version)) return [];
    if (typeof found === 'string' || found.versions === null)
      return [{ ...advisory, fixedIn: null, fixableRanges: null }];
    const fixes = sortedVersions(found).filter((other) => compareVersions(other, version) > 0 && !covers(other));
    const fixableRanges = unique(ranges).filter((range) => fixes.some((fix) => satisfies(fix, range)));
    return [
      { ...advisory, fixedIn: fixes.find((fix) => !fix.includes('-')) ?? null, fixableRanges: fixableRanges.sort() },
    ];
  });
}

export function factsOf(version: string | null, found: Packument | string): Partial<RegistryRecord> {
  if (typeof found === 'string') return { error: found };
  const { published = null, deprecated = null } = releaseAt(found, version) ?? {};
  const error = found.versions === null ? 'the reply lists no versions' : null;
  return { latest: found.distTags?.latest ?? null, distTags: found.distTags, published, deprecated, error };
}
