// A registry or a token that a manager keeps outside .npmrc.
import type { ProjectFiles } from '../io/files.js';

export interface RegistryEntry {
  /** With its `@`; null for the default registry; undefined for credentials alone. */
  scope: string | null | undefined;
  /** Undefined for the default registry, whichever that is. */
  url: string | undefined;
  token?: string;
  /** `user:password`. */
  login?: string;
}

/** `${VAR}`, `${VAR:-default}` and Bun's `$VAR`. An unset variable stays as written, so it fails visibly. */
export function expand(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  return value.replace(/\$\{(\w+)(?:(:?)-([^}]*))?\}|\$(\w+)/g, (whole, braced, colon, fallback, bare) => {
    const set = process.env[braced ?? bare];
    return (colon ? set || fallback : (set ?? fallback)) ?? whole;
  });
}

export function scopeOf(name: string): string {
  return name.startsWith('@') ? name : `@${name}`;
}

export interface Network {
  /** `places` are the home folder and the project; a later entry wins. */
  registries?(places: ProjectFiles[]): Promise<RegistryEntry[]>;
}
