/** Reads `10 MB`, `1.5kb` or `512 KiB`. A kB is 1,000 bytes, as npm prints it. Null if the text is no amount. */
export function parseBytes(text: string): number | null {
  const [, digits, prefix = '', binary] = /^\s*(\d+\.?\d*|\.\d+)\s*(?:([kmgt])(i?))?b?\s*$/i.exec(text) ?? [];
  if (digits === undefined) return null;
  const power = prefix === '' ? 0 : 'kmgt'.indexOf(prefix.toLowerCase()) + 1;
  return Math.round(Number(digits) * (binary ? 1024 : 1000) ** power);
}
