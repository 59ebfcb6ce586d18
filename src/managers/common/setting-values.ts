// The values in settings files: their types, and the variables in them.

import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { parseEnv } from 'node:util';
import { own } from '../../base/util.js';
import { compareVersions } from '../../base/versions.js';
import { diskFiles } from '../../io/files.js';
import type { Fields } from '../../io/settings-files.js';
import { readYamlSettings } from '../../io/settings-files.js';
import type { Environment } from '../network.js';

/** `${NAME}`, `${NAME?}`, `${NAME-default}` and `${NAME:-default}`. A default may hold a variable itself. */
const VARIABLE = /(\\?)\$\{(\w+)(?:(\?)|(:?)-((?:\$\{[^}]*\}|[^}])*))?\}/g;

/** A variable that is not set stays as it is written. No request is made with such text. */
export function expand(text: string, env: Environment): string {
  return text.replace(VARIABLE, (whole, escaped, name, optional, colon, fallback) => {
    if (escaped) return whole.slice(1);
    const value = own(env, name);
    if (value !== undefined && !(colon && value === '')) return value;
    return optional ? '' : fallback === undefined ? whole : expand(fallback, env);
  });
}

export function hasVariable(value: unknown): boolean {
  return typeof value === 'string' && value.includes('${');
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

export function numberOf(value: unknown): number | undefined {
  const number = typeof value === 'number' ? value : Number(textOf(value));
  return Number.isFinite(number) ? number : undefined;
}

export function flagOf(value: unknown): boolean | undefined {
  return ['true', '1'].includes(String(value)) ? true : ['false', '0'].includes(String(value)) ? false : undefined;
}

/** One text counts as a list of one. */
export function listOf(value: unknown): string[] {
  return [value].flat().flatMap((item) => textOf(item) ?? []);
}

export function withSlash(url: string): string {
  return url.endsWith('/') ? url : `${url}/`;
}

/** Whether two addresses are one registry, however each is spelled. */
export function isSameRegistry(a: string | undefined, b: string): boolean {
  if (a === undefined || !URL.canParse(a) || !URL.canParse(b)) return false;
  const [first, second] = [new URL(a), new URL(b)].map(({ origin, pathname }) => withSlash(origin + pathname));
  return first === second;
}

/** An unknown version counts as the newest. */
export function isAtLeast(version: string | null, least: string): boolean {
  return (
    version === null || compareVersions([...version.split(/[.+-]/, 3), '0', '0'].slice(0, 3).join('.'), least) >= 0
  );
}

/** The variables that start with `prefix` in any case, without it. */
export function variablesUnder(prefix: string, env: Environment): [string, string][] {
  return Object.entries(env).flatMap(([name, value]): [string, string][] =>
    value && name.toLowerCase().startsWith(prefix) ? [[name.slice(prefix.length), value]] : [],
  );
}

export function labelOfFile(path: string): string {
  return diskFiles(dirname(path)).label(basename(path));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Null if there is no such file. A folder does not count: Python users often have one that is called `.env`. */
export function readSettingsText(path: string): string | null {
  return isFile(path) ? diskFiles(dirname(path)).read(basename(path), 'settings') : null;
}

export async function readYamlFile(path: string): Promise<Fields> {
  return (await readYamlSettings(diskFiles(dirname(path)), basename(path))) ?? {};
}

export function readEnvFile(path: string): Environment {
  return parseEnv(readSettingsText(path) ?? '') as Environment;
}

/** The folder and all those above it, the nearest last. */
export function foldersDownTo(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [...foldersDownTo(dirname(folder)), folder];
}
