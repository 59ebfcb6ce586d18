import { isSpdx } from '../../src/base/spdx.js';
import { compareText, groupBy, memoizeWeakly } from '../../src/base/util.js';
import { recordOf } from '../graph/internals.js';
import { known, need } from '../graph/topics.js';
import type { Graph } from '../graph/types.js';
import { usedPackages } from '../graph/walk.js';
import { type PackageRef, refOf } from '../query/plain.js';
import { byNameAndVersion } from './find.js';

export interface LicenseGroup {
  license: string | null;
  /** False for what is no SPDX expression: nothing, `UNLICENSED`, `SEE LICENSE IN`, free text. */
  spdx: boolean;
  count: number;
  production: number;
  /** `file` is the licence file within the package; null if it has none or the source has no files. */
  packages: (PackageRef & { dev: boolean; file: string | null })[];
}

/** SPDX expressions first, the most used on top; then the unknown ones. */
export const licenses = memoizeWeakly((graph: Graph): LicenseGroup[] => {
  need(graph, 'licenses');
  known(graph, 'entries');
  return [...groupBy(usedPackages(graph), ({ license }) => license)]
    .map(([license, packages]) => ({
      license,
      spdx: isSpdx(license),
      count: packages.length,
      production: packages.filter(({ dev }) => !dev).length,
      packages: packages
        .sort(byNameAndVersion)
        .map((pkg) => ({ ...refOf(pkg), dev: pkg.dev, file: recordOf(pkg).licenseFile })),
    }))
    .sort(
      (a, b) => Number(b.spdx) - Number(a.spdx) || b.count - a.count || compareText(a.license ?? '', b.license ?? ''),
    );
});
