// From each place where a package imports something to one record for each name.
import { compareText, groupBy, objectOf } from '../../base/util.js';
import { typesPackageOf } from '../../base/versions.js';
import type { ImportRecord, PackageRecord } from '../../model/types.js';
import type { Sighting } from './scan.js';

const DEV_FOLDER = /(^|\/)(tests?|specs?|__\w+__|e2e|cypress|bench(marks?)?|scripts|examples?|\.[^/]+)\//i;
const DEV_FILE =
  /[.-](test|spec)(-d)?\.|\.(cy|stories|bench|config)\.|(^|\/)(\.|gulpfile|gruntfile|setup-?tests?\.|(tests?|jest|vitest)[.-]?setup\.)[^/]*$/i;

/** Tests and tooling, which are not shipped. */
export function isDevFile(file: string): boolean {
  return DEV_FOLDER.test(file) || DEV_FILE.test(file);
}

export function allowedNames({ name, deps, packageJson }: PackageRecord): string[] {
  // A name in peerDependenciesMeta alone is no edge under npm, but the strict managers take it as an optional peer.
  const impliedPeers = Object.keys(objectOf(packageJson.peerDependenciesMeta));
  return [...deps.map((edge) => edge.name), ...impliedPeers, ...(name === null ? [] : [name])];
}

export function summarize(
  record: PackageRecord,
  sightings: Sighting[],
  resolve: (name: string) => string | null,
): ImportRecord[] {
  const allowed = new Set(allowedNames(record));
  const isDev = ({ file }: Sighting): boolean => record.kind !== 'installed' && isDevFile(file);
  const softness = (item: Sighting): number => (item.typeOnly ? 4 : 0) + (item.inTry ? 2 : 0) + (isDev(item) ? 1 : 0);
  const others = sightings.filter(({ name }) => name !== record.name);
  return [...groupBy(others, ({ name }) => name)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, all]) => {
      const atRuntime = all.filter(({ typeOnly }) => !typeOnly);
      const runs = atRuntime.length > 0;
      const declared = allowed.has(name) || (!runs && allowed.has(typesPackageOf(name)));
      const { specifier, file, line } = declared ? all[0] : all.reduce((a, b) => (softness(b) < softness(a) ? b : a));
      return {
        name,
        specifier,
        file,
        line,
        count: all.length,
        declared,
        resolved: resolve(name) ?? (runs ? null : resolve(typesPackageOf(name))),
        inTry: declared ? null : runs && atRuntime.every(({ inTry }) => inTry),
        typeOnly: declared ? null : !runs,
        devOnly: declared ? null : (runs ? atRuntime : all).every(isDev),
        ...(!declared && { lazy: runs && atRuntime.every(({ lazy }) => lazy) }),
      };
    });
}
