// Which of pnpm's settings wins. Version 11 changed both the places and their order.

import { join } from 'node:path';
import { DepqueryError } from '../../base/errors.js';
import { isObject, objectOf, stringsOf } from '../../base/util.js';
import type { Fields } from '../../io/settings-files.js';
import { expandAll, globalNpmrc, npmVariables, pathIn, registryKey, userNpmrc } from '../common/npmrc.js';
import { expand, isAtLeast, isSameRegistry, textOf } from '../common/setting-values.js';
import type { PnpmContext } from './registry-files.js';
import { bindCredentials, configFolder, isWary, readIni, readYaml } from './registry-files.js';

/** All that pnpm 11 still takes from an .npmrc. */
const READ_FROM_INI = /^[@/]|proxy$|^(registry|ca|cafile|strict-ssl)$/;

function only(settings: Fields, keeps: (key: string) => boolean): Fields {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => keeps(key)));
}

function routeKey(scope: string): string {
  return scope === '@' || scope === 'default' ? 'registry' : `${scope}:registry`;
}

/** `registries` maps either scopes to addresses, or addresses to their `scopes` and `prefix`. */
function routesIn({ registries, 'named-registries': named }: Fields): Fields {
  const routes: Fields = {};
  for (const [prefix, url] of Object.entries(objectOf(named))) routes[`prefix:${prefix}`] = url;
  for (const [key, value] of Object.entries(objectOf(registries))) {
    if (!isObject(value)) routes[routeKey(key)] = value;
    const { scopes, prefix } = objectOf(value);
    for (const scope of stringsOf(scopes)) routes[routeKey(scope)] = key;
    if (textOf(prefix)) routes[`prefix:${prefix}`] = key;
  }
  return routes;
}

async function readUpTo10(context: PnpmContext): Promise<Fields> {
  const { env, project, publicRegistry, version } = context;
  // It takes a port for the start of the setting's name, so it does not find a token for such a registry.
  const variables = only(expandAll(npmVariables(env), env), (key) => !/^\/\/[^/]*:/.test(key));
  const merged: Fields = {
    ...readIni(join(configFolder(context), 'rc'), context),
    ...readIni(globalNpmrc(variables, context), context),
    ...readIni(userNpmrc(variables, context), context),
    ...readIni(join(project.root, '.npmrc'), context, { ofProject: true }),
    ...(isWary(context) ? bindCredentials(variables, textOf(variables.registry) ?? publicRegistry) : variables),
  };
  const settings = bindCredentials(merged, textOf(merged.registry) ?? publicRegistry);
  if (!isAtLeast(version, '10.5.0')) return settings;
  // Its `registry` has no effect on an install, and its `registries` replace those of all other files.
  const workspace = await readYaml(join(project.root, 'pnpm-workspace.yaml'), context, { ofProject: true });
  const kept = workspace.registries ? only(settings, (key) => !key.startsWith('@')) : settings;
  return {
    ...kept,
    ...only(workspace, (key) => key !== 'registry'),
    ...routesIn({ registries: workspace.registries }),
  };
}

interface Logins {
  tokens: Fields;
  scopes: Fields;
  /** The registries that have a token for every name. */
  general: string[];
}

/** `_auth` maps each registry to its scopes, and each scope to its token. That gives the scope its registry too. */
function loginsIn(auth: unknown, { env }: PnpmContext): Logins {
  const logins: Logins = { tokens: {}, scopes: {}, general: [] };
  for (const [url, scopes] of Object.entries(objectOf(auth)).filter(([key]) => URL.canParse(key))) {
    for (const [scope, fields] of Object.entries(objectOf(scopes))) {
      const token = textOf(objectOf(fields).authToken);
      if (!token || !scope.startsWith('@')) continue;
      logins.tokens[`${registryKey(url)}:${scope === '@' ? '' : `${scope}:`}_authToken`] = expand(token, env);
      if (scope === '@') logins.general.push(url);
      else logins.scopes[routeKey(scope)] = url;
    }
  }
  return logins;
}

function parseAuthVariable(text: unknown): unknown {
  try {
    return JSON.parse(textOf(text) ?? '{}');
  } catch {
    // The parser's message would quote the tokens.
    throw new DepqueryError('The variable pnpm_config__auth is not valid JSON.');
  }
}

/** A login names the default registry only if no scope claims that address. Of several, the one in use stays. */
function defaultAmong({ general }: Logins, settings: Fields): string | undefined {
  const ofScopes = Object.values(only(settings, (key) => key.startsWith('@')));
  const free = general.filter((url) => !ofScopes.some((other) => isSameRegistry(textOf(other), url)));
  const current = textOf(settings.registry);
  return current && free.length > 1 ? free.find((url) => isSameRegistry(current, url)) : free.at(-1);
}

async function readFrom11(context: PnpmContext): Promise<Fields> {
  const { env, project } = context;
  const { _auth: authVariable, ...variables } = npmVariables(env, 'pnpm_config_');
  const ofNpm = npmVariables(env);
  const { _auth: savedAuth, ...global } = await readYaml(join(configFolder(context), 'config.yaml'), context);
  const workspace = await readYaml(join(project.root, 'pnpm-workspace.yaml'), context, { ofProject: true });
  const userFile =
    pathIn(variables['npmrc-auth-file'] ?? variables.userconfig ?? global['npmrc-auth-file'], context) ??
    userNpmrc(ofNpm, context);
  const projectFile = join(project.root, '.npmrc');
  const ini = {
    ...readIni(userFile, context),
    ...readIni(join(configFolder(context), 'auth.ini'), context),
    ...readIni(projectFile, context, { ofProject: projectFile !== userFile }),
  };
  const [saved, given] = [savedAuth, parseAuthVariable(authVariable)].map((auth) => loginsIn(auth, context));
  const inFiles: Fields = {
    ...saved.scopes,
    ...only(ini, (key) => READ_FROM_INI.test(key)),
    ...routesIn(global),
    ...routesIn(workspace),
    ...global,
    ...workspace,
    ...given.scopes,
  };
  return {
    ...inFiles,
    registry: defaultAmong(given, inFiles) ?? inFiles.registry ?? defaultAmong(saved, inFiles),
    ...only(ofNpm, (key) => key.startsWith('//')),
    ...only(variables, (key) => !key.startsWith('@')),
    ...saved.tokens,
    ...given.tokens,
  };
}

/** The settings in force, with the keys of an .npmrc. `prefix:work` is the registry for `work:` specs. */
export function readPnpmSettings(context: PnpmContext): Promise<Fields> {
  return isAtLeast(context.version, '11.0.0') ? readFrom11(context) : readUpTo10(context);
}
