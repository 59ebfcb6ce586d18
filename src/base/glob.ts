/** `*` stands for any run of characters, a scope's `/` included, and `?` for one. */
export function nameMatcher(glob: string): (name: string | null) => boolean {
  if (!/[*?]/.test(glob)) return (name) => name === glob;
  const source = glob
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const pattern = new RegExp(`^${source}$`);
  return (name) => name !== null && pattern.test(name);
}
