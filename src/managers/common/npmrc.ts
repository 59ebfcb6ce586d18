// The .npmrc format. Five managers read it, each from its own places and in its own order.

import { dirname, join, resolve } from 'node:path';
import { parse } from 'ini';
import type { Fields } from '../../io/settings-files.js';
import type { Connection, Credential, Environment, NetworkContext } from '../network.js';
import { authorities, inlinePem, readPem } from './connection.js';
import { expand, flagOf, readSettingsText, textOf, variablesUnder, withSlash } from './setting-values.js';

/** The settings as they are written, with their variables. */
export function readNpmrc(path: string): Fields {
  return parse(readSettingsText(path) ?? '');
}

export function expandAll(settings: Fields, env: Environment): Fields {
  const fill = (value: unknown): unknown =>
    typeof value === 'string' ? expand(value, env) : Array.isArray(value) ? value.map(fill) : value;
  return Object.fromEntries(Object.entries(settings).map(([key, value]) => [expand(key, env), fill(value)]));
}

/** `npm_config_fetch_timeout` sets `fetch-timeout`. A key that names a registry stays as it is. */
export function npmVariables(env: Environment, prefix = 'npm_config_'): Fields {
  const keyOf = (name: string): string => (name.startsWith('//') ? name : name.replace(/(?!^)_/g, '-').toLowerCase());
  return Object.fromEntries(variablesUnder(prefix, env).map(([name, value]) => [keyOf(name), value]));
}

/** A path in a setting may start at the home folder. */
export function pathIn(value: unknown, { home, project }: NetworkContext): string | undefined {
  const path = textOf(value);
  return path && (/^~[\\/]/.test(path) ? join(home, path.slice(2)) : resolve(project.root, path));
}

export function userNpmrc(settings: Fields, context: NetworkContext): string {
  return pathIn(settings.userconfig, context) ?? join(context.home, '.npmrc');
}

/** The folder for the settings of the whole machine. By default it lies beside Node. */
export function globalFolder(settings: Fields, context: NetworkContext): string {
  const ofNode = process.platform === 'win32' ? dirname(process.execPath) : dirname(dirname(process.execPath));
  return join(pathIn(settings.prefix ?? context.env.PREFIX, context) ?? ofNode, 'etc');
}

export function globalNpmrc(settings: Fields, context: NetworkContext): string {
  return pathIn(settings.globalconfig, context) ?? join(globalFolder(settings, context), 'npmrc');
}

export function scopesIn(settings: Fields): Map<string, string> {
  const scopes = new Map<string, string>();
  for (const [key, url] of Object.entries(settings))
    if (/^@.+:registry$/.test(key) && textOf(url)) scopes.set(key.slice(0, -':registry'.length), url as string);
  return scopes;
}

/** How a key names a registry: `//host/path/`. */
export function registryKey(url: string | URL): string {
  const { host, pathname } = new URL(url);
  return withSlash(`//${host}${pathname}`);
}

/** What a key that applies to this registry starts with: its own address first, then each folder above it. */
export function keysFor(url: string | URL): string[] {
  const keys: string[] = [];
  for (let key = registryKey(url); key !== '//'; key = key.replace(/[^/]*\/$/, ''))
    keys.push(`${key}:`, `${key.slice(0, -1)}:`);
  return keys;
}

/** The credential under the first of these keys that has one. */
export function credentialUnder(settings: Fields, keys: string[]): Credential | undefined {
  for (const key of keys) {
    const [token, encoded, user, password] = ['_authToken', '_auth', 'username', '_password'].map((field) =>
      textOf(settings[key + field]),
    );
    if (token) return { token };
    if (encoded) return { encoded };
    // A variable that was not expanded must stay visible, or it would be sent.
    if (user && password)
      return { user, password: password.includes('$') ? password : Buffer.from(password, 'base64').toString() };
  }
  return undefined;
}

/** A setting that may be given for one registry. */
export function settingFor(settings: Fields, url: URL, field: string): unknown {
  return keysFor(url)
    .map((key) => settings[key + field])
    .find((value) => value !== undefined);
}

export function certificatesIn(settings: Fields, url: URL, context: NetworkContext): Connection {
  const file = (path: unknown): string | undefined => readPem(pathIn(path, context), url);
  return {
    ca: authorities(file(settings.cafile) ?? inlinePem(settings.ca)),
    cert: file(settingFor(settings, url, 'certfile')) ?? inlinePem(settings.cert),
    key: file(settingFor(settings, url, 'keyfile')) ?? inlinePem(settings.key),
    strictSsl: flagOf(settings['strict-ssl']) ?? context.env.NODE_TLS_REJECT_UNAUTHORIZED !== '0',
  };
}
