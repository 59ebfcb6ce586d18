import { satisfies, splitSpec } from '../../base/versions.js';
import type { AgeGate } from '../network.js';

export const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;

/** One gate for all names. */
export interface AgeRule extends Omit<AgeGate, 'cutoff' | 'exempts'> {
  /** There is no gate if this is undefined. */
  cutoff: number | undefined;
  /** Names, each with an optional `@range`. */
  exempt?: string[];
  /** Whether a name in `exempt` stands for this one. The default is that they are equal. */
  matches?(pattern: string, name: string): boolean;
}

/** The cutoff for an age of so many units. An age of 0 turns the gate off. */
export function cutoffOf(amount: number | undefined, unitMs: number): number | undefined {
  return amount ? Date.now() - amount * unitMs : undefined;
}

/** Here `*` stands for any text, `/` included. */
export function matchesWildcard(pattern: string, name: string): boolean {
  const parts = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`).test(name);
}

/** For `matches`, where patterns are globs. The library is loaded only if there are patterns. */
export async function globMatcher(patterns: string[]): Promise<AgeRule['matches']> {
  if (patterns.length === 0) return undefined;
  const { default: picomatch } = await import('picomatch');
  return (pattern, name) => pattern !== '' && picomatch.isMatch(name, pattern, { nonegate: true });
}

export function gateOf({ cutoff, exempt = [], matches = Object.is, ...rest }: AgeRule, name: string): AgeGate | null {
  const ranges = exempt.map(splitSpec).flatMap((entry) => (matches(entry.name, name) ? [entry.range] : []));
  if (cutoff === undefined || ranges.includes(null)) return null;
  return { ...rest, cutoff, exempts: (version) => ranges.some((range) => satisfies(version, range as string)) };
}
