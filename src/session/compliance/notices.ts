// Third-party notices: each text once, with the packages that it covers. The build makes our own with this too.

import { byNameAndVersion } from '../../../prepare/analyses/find.js';
import { labelOf, plural } from '../../base/format.js';
import { groupBy, unique } from '../../base/util.js';
import type { LicenseText } from '../../collect/contents/license-texts.js';
import type { PackageRecord } from '../../model/types.js';

export type Licensed = Pick<PackageRecord, 'name' | 'version' | 'path' | 'license'>;

export interface Notices {
  texts: { packages: (Licensed & { file: string })[]; text: string }[];
  /** The packages that ship no license text. */
  withoutText: Licensed[];
  /** Those whose files could not be read. They may well have one. */
  unread: Licensed[];
}

const RULE = '='.repeat(80);

/** `textsOf` gives null for a package that cannot be read. */
export function gatherNotices(packages: Licensed[], textsOf: (pkg: Licensed) => LicenseText[] | null): Notices {
  const read = packages
    .map(({ name, version, path, license }) => ({ name, version, path, license }))
    .sort(byNameAndVersion)
    .map((pkg) => ({ pkg, texts: textsOf(pkg) }));
  const shipped = read.flatMap(({ pkg, texts }) => (texts ?? []).map(({ file, text }) => ({ pkg, file, text })));
  // Texts that differ only in where their lines break are the same text.
  const same = groupBy(shipped, ({ text }) => text.trim().replace(/\s+/g, ' '));
  // A bundled copy often lacks the text that another copy of its version has.
  const versions = [...groupBy(read, ({ pkg }) => labelOf(pkg)).values()];
  const bare = versions.filter((copies) => copies.every(({ texts }) => texts?.every(({ isNotice }) => isNotice)));
  return {
    texts: [...same.values()].map((group) => ({
      packages: [...groupBy(group, ({ pkg }) => labelOf(pkg)).values()].map(([{ pkg, file }]) => ({ ...pkg, file })),
      text: group[0].text,
    })),
    withoutText: bare.map(([{ pkg }]) => pkg),
    unread: versions.flatMap((copies) => copies.find(({ texts }) => texts === null)?.pkg ?? []),
  };
}

/** How one format writes the parts of the document. Each of them is given text from packages. */
export interface NoticeStyle {
  heading(title: string): string[];
  item(line: string): string;
  text(text: string): string[];
}

export const PLAIN_TEXT: NoticeStyle = {
  heading: (title) => [RULE, title],
  item: (line) => `  ${line}`,
  text: (text) => text.split('\n'),
};

export function noticeLines({ texts, withoutText, unread }: Notices, style: NoticeStyle = PLAIN_TEXT): string[] {
  const count = unique([...texts.flatMap(({ packages }) => packages), ...withoutText, ...unread].map(labelOf)).length;
  const section = (title: string, packages: Licensed[], unnamed = 'names no license'): string[] =>
    packages.length === 0
      ? []
      : [
          '',
          ...style.heading(title),
          ...packages.map((pkg) => style.item(`${labelOf(pkg)} (${pkg.license ?? unnamed})`)),
        ];
  return [
    `Third-party notices for ${plural(count, 'package')}`,
    ...texts.flatMap(({ packages, text }) => [
      ...section(packages.every(({ file }) => /notice/i.test(file)) ? 'Notice of:' : 'License of:', packages),
      '',
      ...style.text(text),
    ]),
    ...section('These packages ship no license text:', withoutText),
    ...section('The files of these packages could not be read:', unread, 'license unknown'),
  ];
}
