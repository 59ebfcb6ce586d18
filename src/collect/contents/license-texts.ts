// The license and NOTICE texts that a package ships.

import { unique } from '../../base/util.js';
import { SIZE_LIMITS } from '../../io/limits.js';
import type { PackageStore } from '../types.js';
import { fileLookup } from './lookup.js';
import { readReadme } from './readmes.js';

export interface LicenseText {
  file: string;
  text: string;
  /** It goes with the package's license, and cannot stand in for it: a NOTICE, or the licenses of code inside it. */
  isNotice: boolean;
}

const LICENSE = /(^|[-_.])(un)?licen[sc]es?($|[-_.\d])|^copying($|[-_.\d])/i;
const NOTICE =
  /^(notices?|patents|copyright(notice)?)($|[-_.])|(third|3rd)[-_]?party.*(licen[sc]e|notice)|licen[sc]e.*(third|3rd)|\.js\.license/i;
const LICENSE_FOLDER = /^licen[sc]es$/i;
const NOT_PROSE = /\.([cm]?[jt]sx?|json|map|ya?ml|sh|py|css|svg|png|pdf|docx?|wasm|node)$/i;

const README_HEADING = /^(#+ *|\*\*)licen[sc]e\b.*|^licen[sc]e\b.*\n[-=]{3,} *$/im;
const NEXT_HEADING = /^#{1,6} (?!.*(licen[sc]e|copyright))|^(?!.*(licen[sc]e|copyright)).+\n(-{3,}|={3,}) *$/im;
/** The words with which the MIT, BSD and ISC licenses give permission. A license's name alone is no text. */
const GRANT = /permission\s+is\s+hereby\s+granted|redistribution\s+and\s+use|permission\s+to\s+use,\s+copy/i;

function tidy(text: string): string {
  // The GNU licenses have form feeds between their pages.
  const lines = text.split(/\r\n|[\n\r\f]/).map((line) => line.trimEnd());
  return lines.join('\n').replace(/^\n+/, '').trimEnd();
}

/** Many older packages have their license only as a section of the README. */
function licenseInReadme(store: PackageStore, path: string): LicenseText[] {
  const readme = readReadme(store, path);
  const heading = readme && README_HEADING.exec(readme.text);
  if (!heading) return [];
  const rest = readme.text.slice(heading.index + heading[0].length);
  const text = tidy(rest.slice(0, NEXT_HEADING.exec(rest)?.index));
  return GRANT.test(text) ? [{ file: readme.file, text, isNotice: false }] : [];
}

/** `license` is what the manifest says, which may name a file. Throws if a file is there and cannot be read. */
export function readLicenseTexts(store: PackageStore, path: string, license: string | null): LicenseText[] {
  const files = fileLookup(store, path);
  const named = /^SEE LICEN[SC]E IN (.+)/i.exec(license ?? '')?.[1];
  const folders = [...(store.list(path, '.')?.keys() ?? [])].filter((name) => LICENSE_FOLDER.test(name));
  const candidates = [
    ...files.topFiles().filter((name) => LICENSE.test(name) || NOTICE.test(name)),
    ...folders.flatMap(files.below).sort(),
  ].filter((file) => !NOT_PROSE.test(file));
  const texts = unique([named && files.find(named, []), ...candidates]).flatMap((file) => {
    const text = file ? tidy(store.read(path, file, SIZE_LIMITS.readme) ?? '') : '';
    const isBinary = text.includes('\0\0');
    return file && text !== '' && !isBinary ? [{ file, text, isNotice: NOTICE.test(file) }] : [];
  });
  return texts.some(({ isNotice }) => !isNotice) ? texts : [...licenseInReadme(store, path), ...texts];
}
