// Nine versions in ten can be nightly builds, and parsing their manifests takes longer than fetching them.

const STRING = '"[^"\\\\]*(?:\\\\.[^"\\\\]*)*"';

/** An object with this many levels of objects in it at most. */
function objectPattern(levels: number): string {
  const inside = levels === 0 ? STRING : `(?:${STRING}|${objectPattern(levels - 1)})`;
  return `\\{[^{}"]*(?:${inside}[^{}"]*)*\\}`;
}

// Inside a string, the quotes around such a key would have backslashes.
const PRERELEASE = new RegExp(`"(\\d+\\.\\d+\\.\\d+-[\\w.+-]+)": ?${objectPattern(6)}`, 'g');
const TAGS = new RegExp(`"dist-tags": ?(${objectPattern(6)})`, 'g');

/** The text of a registry's document, with an empty manifest for each prerelease that has no tag. */
export function blankPrereleases(text: string): string {
  // A manifest may have a field of that name too.
  const tagged = [...text.matchAll(TAGS)].map(([, tags]) => tags).join();
  if (tagged === '') return text;
  return text.replace(PRERELEASE, (member, version) => (tagged.includes(`"${version}"`) ? member : `"${version}":{}`));
}
