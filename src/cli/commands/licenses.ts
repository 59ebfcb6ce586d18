import type { LicenseGroup } from '../../../prepare/analyses/licenses.js';
import { queries } from '../../../prepare/queries.js';
import { formatNumber, labelOf, plural } from '../../base/format.js';
import { sum } from '../../base/util.js';
import type { Command } from '../command.js';
import { sections, shortTable, wrap } from '../output/layout.js';
import { commandText, qualified } from '../output/phrases.js';
import { question } from '../question.js';

function flatten(
  groups: LicenseGroup[],
): (LicenseGroup['packages'][number] & Pick<LicenseGroup, 'license' | 'spdx' | 'unknown'>)[] {
  return groups.flatMap(({ license, spdx, unknown, packages }) =>
    packages.map((pkg) => ({ license, spdx, ...pkg, ...(unknown && { unknown }) })),
  );
}

const byLicense = question<LicenseGroup[]>({
  usage: 'licenses',
  describe: 'Packages grouped by license',
  options: { notices: { type: 'boolean', describe: 'Print the license and NOTICE texts, to ship with your product' } },
  examples: [
    ['licenses --prod --format csv', 'Every shipped package with its license file'],
    [
      'licenses --prod --notices > THIRD-PARTY-NOTICES.txt',
      'The license texts to ship, each with the packages that it covers',
    ],
  ],
  needsPackages: true,
  query: queries.licenses,
  print(groups, screen) {
    const spdx = groups.filter((group) => group.spdx);
    const unknown = flatten(groups.filter((group) => !group.spdx));
    const unknownTable = shortTable(
      screen,
      [
        { title: 'package', cell: (pkg) => qualified(screen, labelOf(pkg), pkg.dev && 'dev') },
        { title: 'declares', cell: (pkg) => pkg.license ?? screen.dim(pkg.unknown ? 'unknown' : 'nothing') },
        { title: 'license file', cell: ({ path, file }) => (file === null ? '' : `${path}/${file}`), keepEnd: true },
      ],
      unknown,
      8,
      2,
    );
    return sections(
      [
        screen.bold(
          `${plural(
            sum(groups, ({ count }) => count),
            'package',
          )} under ${plural(spdx.length, 'SPDX license')}`,
        ),
      ],
      shortTable(
        screen,
        [
          { title: 'license', cell: ({ license }) => license ?? '' },
          { title: 'packages', cell: ({ count }) => formatNumber(count), number: true },
          { title: 'production', cell: ({ production }) => formatNumber(production), number: true },
          { title: 'for example', cell: ({ packages: [{ name, path }] }) => screen.dim(name ?? path) },
        ],
        spdx,
        20,
        2,
      ),
      unknown.length > 0
        ? [screen.yellow(`${plural(unknown.length, 'package has', 'packages have')} no known license`), ...unknownTable]
        : [],
      wrap(screen, `Each package with its license file: ${commandText(screen, 'licenses', '--format', 'csv')}`),
    );
  },
  rows: flatten,
  findings: (groups) => groups.filter(({ spdx }) => !spdx).length,
});

export const licenses: Command<{ notices?: boolean }> = {
  ...byLicense,
  run: async (args) => (args.notices ? (await import('../notices.js')).printNotices(args) : byLicense.run(args)),
};
