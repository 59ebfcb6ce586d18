import { DepqueryError } from '../base/errors.js';
import { formatBytes } from '../base/format.js';

const MB = 1_000_000;

/** The largest input of each kind that is read, in bytes. docs/sources.md lists them. */
export const SIZE_LIMITS = {
  manifest: 16 * MB,
  settings: 16 * MB,
  query: 16 * MB,
  'package list': 16 * MB,
  readme: 8 * MB,
  'source file': 32 * MB,
  lockfile: 200 * MB,
  model: 500 * MB,
  'registry reply': 250 * MB,
};

export type InputKind = keyof typeof SIZE_LIMITS;

export const MAX_NESTING = 200;

export function checkSize(bytes: number, kind: InputKind, label: string): void {
  if (bytes <= SIZE_LIMITS[kind]) return;
  const limit = formatBytes(SIZE_LIMITS[kind]);
  throw new DepqueryError(`${label}: ${formatBytes(bytes)} is over the ${limit} limit for a ${kind}.`);
}

function nestsDeeper(value: object, levels: number): boolean {
  if (levels === 0) return true;
  for (const key in value) {
    const child = (value as Record<string, unknown>)[key];
    if (typeof child === 'object' && child !== null && nestsDeeper(child, levels - 1)) return true;
  }
  return false;
}

/** Deeper data would overflow the stack of whatever walks it next, JSON.stringify included. */
export function checkNesting(value: unknown, label: string, limit = MAX_NESTING): void {
  if (typeof value === 'object' && value !== null && nestsDeeper(value, limit)) {
    throw new DepqueryError(`${label}: nested more than ${limit} levels deep, which is over the limit.`);
  }
}

/** For a file inside a package, where the caller turns the failure into a warning with the path. */
export function checkFileSize(bytes: number, limit: number): void {
  if (bytes > limit) throw new DepqueryError(`${formatBytes(bytes)} is over the ${formatBytes(limit)} limit`);
}
