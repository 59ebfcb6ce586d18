import { isObject, unique } from '../../base/util.js';
import type { Manifest } from '../types.js';

// Almost every package uses one of these, and then the SPDX tables are not loaded.
const COMMON = new Set(['MIT', 'ISC', 'Apache-2.0', 'BSD-2-Clause', 'BSD-3-Clause', '0BSD', 'CC0-1.0']);

/** The licenses a manifest names, in any of its historical forms. */
function written(manifest: Manifest): string[] {
  const field = manifest.license ?? manifest.licenses ?? manifest.licence;
  if (field === undefined) return [];
  if (typeof field === 'string') return field.trim() === '' ? [] : [field.trim()];
  const texts = [field].flat().map((item) => (isObject(item) ? (item.type ?? item.name) : item));
  return unique(texts.flatMap((text) => (typeof text === 'string' && text.trim() !== '' ? [text.trim()] : [])));
}

/** One SPDX expression, else the text as written, else null. A list means a choice. */
export async function licensesOf(manifests: Manifest[]): Promise<(string | null)[]> {
  const all = manifests.map(written);
  const unusual = all.some((texts) => texts.length > 1 || (texts.length === 1 && !COMMON.has(texts[0])));
  const spdx = unusual ? await import('../../base/spdx.js') : null;
  return all.map((texts) => {
    if (!spdx || texts.length === 0 || (texts.length === 1 && COMMON.has(texts[0]))) return texts.at(0) ?? null;
    const choice = texts.map((text) => `(${spdx.toSpdx(text) ?? '?'})`).join(' OR ');
    return spdx.toSpdx(choice) ?? texts.join(' OR ');
  });
}
