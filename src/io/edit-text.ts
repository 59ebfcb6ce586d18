// What the editors of JSON and YAML share.

export function splice(text: string, offset: number, length: number, by: string): string {
  return text.slice(0, offset) + by + text.slice(offset + length);
}

export function lineEndOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** The index that keeps sorted keys sorted, as package managers do. Any other order is somebody's choice: it goes last. */
export function sortedPlace(keys: string[], key: string): number {
  const isSorted = keys.every((item, at) => at === 0 || keys[at - 1].localeCompare(item, 'en') <= 0);
  const at = isSorted ? keys.findIndex((item) => item.localeCompare(key, 'en') > 0) : -1;
  return at === -1 ? keys.length : at;
}
