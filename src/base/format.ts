const UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

/** Decimal units, as npm prints them. */
export function formatBytes(bytes: number | null | undefined): string {
  if (typeof bytes !== 'number' || !Number.isFinite(bytes)) return 'unknown';
  let amount = Math.abs(bytes);
  let unit = 0;
  for (; amount >= 999.5 && unit < UNITS.length - 1; unit++) amount /= 1000;
  const digits = unit === 0 || amount >= 99.95 ? 0 : 1;
  return `${bytes < 0 ? '-' : ''}${amount.toFixed(digits)} ${UNITS[unit]}`;
}

/** Not `toLocaleString`: loading the locale data costs more than most commands. */
export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

/** `a, b, c and 4 more`. */
export function listSome(items: string[], most: number): string {
  const rest = items.length - most;
  return rest > 0 ? `${items.slice(0, most).join(', ')} and ${formatNumber(rest)} more` : items.join(', ');
}

/** `name@version`, falling back to the path for a package that has no name. */
export function labelOf(pkg: { name: string | null; version: string | null; path: string }): string {
  if (pkg.name === null) return pkg.path === '.' ? '(root)' : pkg.path;
  return pkg.version === null ? pkg.name : `${pkg.name}@${pkg.version}`;
}
