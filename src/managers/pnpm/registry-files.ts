// pnpm's settings files, and how far it trusts those that come with a repository.

import { dirname, join, resolve } from 'node:path';
import { DepqueryError } from '../../base/errors.js';
import { isObject, objectOf } from '../../base/util.js';
import type { Fields } from '../../io/settings-files.js';
import { expandAll, readNpmrc, registryKey } from '../common/npmrc.js';
import { hasVariable, isAtLeast, labelOfFile, readYamlFile, textOf } from '../common/setting-values.js';
import type { NetworkContext } from '../network.js';

const CREDENTIAL_FIELDS = ['_authToken', '_auth', 'username', '_password', 'cert', 'key'];
const NAMES_REGISTRY = /^(@.+:)?registry$|^(named-)?registries$/;
const SENSITIVE = new RegExp(`proxy$|^//|^(${CREDENTIAL_FIELDS.join('|')})$|${NAMES_REGISTRY.source}`);

export interface PnpmContext extends NetworkContext {
  /** The version that the files are read for. */
  version: string;
}

export function configFolder({ env, home }: NetworkContext): string {
  if (env.XDG_CONFIG_HOME) return join(env.XDG_CONFIG_HOME, 'pnpm');
  if (process.platform === 'darwin') return join(home, 'Library', 'Preferences', 'pnpm');
  const onWindows = process.platform === 'win32' && env.LOCALAPPDATA;
  return onWindows ? join(onWindows, 'pnpm', 'config') : join(home, '.config', 'pnpm');
}

/** A repository must not be able to send the user's variables to an address of its choice. */
function withoutSensitiveVariables(written: Fields, path: string, { version }: PnpmContext): Fields {
  const isUnsafe = ([key, value]: [string, unknown]): boolean =>
    hasVariable(key) || (SENSITIVE.test(key) && hasVariable(JSON.stringify(value)));
  const refused = Object.entries(written).find((entry) => NAMES_REGISTRY.test(entry[0]) && isUnsafe(entry));
  if (refused && (isAtLeast(version, '11.0.0') || path.endsWith('.yaml'))) {
    throw new DepqueryError(
      `${labelOfFile(path)}: "${refused[0]}" has a variable in a registry's address, which pnpm does not expand in a project's file. Write the address out, or move it to your own settings.`,
    );
  }
  return Object.fromEntries(Object.entries(written).filter((entry) => !isUnsafe(entry)));
}

/** Files a credential that names no registry under the one that `registry` names. */
export function bindCredentials(settings: Fields, registry: string): Fields {
  const bound = { ...settings };
  for (const field of CREDENTIAL_FIELDS) {
    if (field in settings && URL.canParse(registry)) bound[`${registryKey(registry)}:${field}`] ??= settings[field];
    delete bound[field];
  }
  return bound;
}

/** Before pnpm 10.34.2 and 11.5.3, a project's variables were expanded, and a bare token went to whichever registry won. */
export function isWary({ version }: Pick<PnpmContext, 'version'>): boolean {
  return isAtLeast(version, isAtLeast(version, '11.0.0') ? '11.5.3' : '10.34.2');
}

export function readIni(path: string, context: PnpmContext, { ofProject = false } = {}): Fields {
  const written = readNpmrc(path);
  if (!isWary(context)) return expandAll(written, context.env);
  const settings = expandAll(ofProject ? withoutSensitiveVariables(written, path, context) : written, context.env);
  for (const [key, file] of Object.entries(settings))
    if (/(^|:)(ca|cert|key)file$/.test(key) && /^[^~]/.test(textOf(file) ?? ''))
      settings[key] = resolve(dirname(path), String(file));
  return bindCredentials(settings, textOf(settings.registry) ?? context.publicRegistry);
}

/** Its keys are spelled as in .npmrc, so that both kinds of file can be laid over each other. */
export async function readYaml(path: string, context: PnpmContext, { ofProject = false } = {}): Promise<Fields> {
  const written = Object.fromEntries(
    Object.entries(await readYamlFile(path)).flatMap(([key, value]) =>
      // No credential and no scope is read from a key of its own here.
      /^[@/]/.test(key) ? [] : [[key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`), value]],
    ),
  );
  const settings = expandAll(ofProject ? withoutSensitiveVariables(written, path, context) : written, context.env);
  for (const key of ['registries', 'named-registries'])
    if (isObject(settings[key])) settings[key] = expandAll(objectOf(settings[key]), context.env);
  return settings;
}
