import { isSpdx } from '../../src/base/spdx.js';
import { compareText, groupBy } from '../../src/base/util.js';
import { lacks } from '../graph/gaps.js';
import { recordOf } from '../graph/internals.js';
import { known, memoizeAnalysis, need } from '../graph/topics.js';
import type { Graph } from '../graph/types.js';
import { usedPackages } from '../graph/walk.js';
import { type PackageRef, refOf } from '../query/plain.js';
import { byNameAndVersion } from './find.js';

export interface LicenseGroup {
  license: string | null;
  /** False for what is no SPDX expression: nothing, `UNLICENSED`, `SEE LICENSE IN`, free text. */
  spdx: boolean;
  /** Set on the group of packages whose license could not be found out. They may well have one. */
  unknown?: true;
  count: number;
  production: number;
  /** `file` is the license file within the package; null if it has none or the source has no files. */
  packages: (PackageRef & { dev: boolean; file: string | null })[];
}

/** SPDX expressions first, the most used on top; then the unknown ones. */
export const licenses = memoizeAnalysis((graph: Graph): LicenseGroup[] => {
  need(graph, 'licenses');
  known(graph, 'entries');
  return [...groupBy(usedPackages(graph), (pkg) => (lacks(pkg, 'licenses') ? undefined : pkg.license))]
    .map(
      ([license, packages]): LicenseGroup => ({
        license: license ?? null,
        spdx: isSpdx(license ?? null),
        ...(license === undefined && { unknown: true }),
        count: packages.length,
        production: packages.filter(({ dev }) => !dev).length,
        packages: packages
          .sort(byNameAndVersion)
          .map((pkg) => ({ ...refOf(pkg), dev: pkg.dev, file: recordOf(pkg).licenseFile })),
      }),
    )
    .sort(
      (a, b) => Number(b.spdx) - Number(a.spdx) || b.count - a.count || compareText(a.license ?? '', b.license ?? ''),
    );
});
