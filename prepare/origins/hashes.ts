/** Strongest first, each with the length of its digest in Base64. */
const DIGESTS = { sha512: 86, sha384: 64, sha256: 43, sha1: 27 };

/** An `integrity` may list several hashes. Only those of the strongest kind are checked, and any one of them will do. */
export function strongestHashes(integrity: string | null): string[] {
  const hashes = (integrity ?? '').split(/\s+/).map((hash) => hash.replace(/=*(\?.*)?$/, ''));
  for (const [kind, length] of Object.entries(DIGESTS)) {
    const found = hashes.filter((hash) => hash.startsWith(`${kind}-`) && hash.length === kind.length + 1 + length);
    if (found.length > 0) return found.sort();
  }
  return [];
}
