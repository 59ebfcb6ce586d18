import { join } from 'node:path';
import type { Fields } from '../../io/settings-files.js';
import { proxyFromEnvironment, proxyVariable, unlessExcepted } from '../common/connection.js';
import {
  certificatesIn,
  credentialUnder,
  expandAll,
  globalFolder,
  pathIn,
  readNpmrc,
  registryKey,
  scopesIn,
} from '../common/npmrc.js';
import {
  flagOf,
  foldersDownTo,
  isSameRegistry,
  numberOf,
  readSettingsText,
  textOf,
  variablesUnder,
} from '../common/setting-values.js';
import type { Connection, Credential, Environment, Network, NetworkContext, NetworkSettings } from '../network.js';

const YARNRC_LINE = /^(?:"([^"]+)"|([^\s"#]+?)):?[ \t]+(?:"(.*)"|(\S+))[ \t]*\r?$/gm;

function readYarnrc(path: string): Fields {
  const lines = (readSettingsText(path) ?? '').matchAll(YARNRC_LINE);
  return Object.fromEntries(
    [...lines].map(([, quotedKey, key, quoted, bare]) => [quotedKey ?? key, quoted?.replaceAll('\\\\', '\\') ?? bare]),
  );
}

/** Yarn lowers the whole name, so no variable can set an `_authToken`. */
function variables(prefix: string, env: Environment): Fields {
  return Object.fromEntries(
    variablesUnder(prefix, env).map(([name, value]) => [name.toLowerCase().replace(/([^_])_/g, '$1-'), value]),
  );
}

/** Both kinds of file are looked for in the same places. The folders above the project count least. */
function readFiles(name: string, readOne: (path: string) => Fields, fromEnv: Fields, context: NetworkContext): Fields {
  const { home, project } = context;
  const paths = [
    ...foldersDownTo(project.root).map((folder) => join(folder, `.${name}`)),
    join(globalFolder({}, context), name),
    pathIn(fromEnv.userconfig, context) ?? join(home, `.${name}`),
    join(project.root, `.${name}`),
  ];
  return Object.assign({}, ...paths.map(readOne), fromEnv);
}

function connectionTo(url: URL, npmrc: Fields, yarnrc: Fields, context: NetworkContext): Connection {
  const { ca, cafile, cert, key, proxy, 'https-proxy': httpsProxy } = { ...npmrc, ...yarnrc };
  const written = url.protocol === 'https:' ? (httpsProxy ?? proxy) : proxy;
  const { env } = context;
  const fromEnv =
    proxyFromEnvironment(env, url) ??
    unlessExcepted(proxyVariable(env, 'http_proxy'), url, proxyVariable(env, 'no_proxy'));
  return {
    ...certificatesIn({ ca, cafile, cert, key, 'strict-ssl': yarnrc['strict-ssl'] }, url, context),
    proxy: flagOf(written) === false ? undefined : (textOf(written) ?? fromEnv),
  };
}

export function readSettings(context: NetworkContext): { npmrc: Fields; yarnrc: Fields } {
  const { env } = context;
  const ofYarn = variables('yarn_', env);
  const readOne = (path: string): Fields => expandAll(readNpmrc(path), env);
  const npmrc = readFiles('npmrc', readOne, { ...ofYarn, ...variables('npm_config_', env) }, context);
  return { npmrc, yarnrc: readFiles('yarnrc', readYarnrc, ofYarn, context) };
}

async function read(context: NetworkContext): Promise<NetworkSettings> {
  const { npmrc, yarnrc } = readSettings(context);
  const defaultRegistry = textOf(npmrc.registry) ?? textOf(yarnrc.registry) ?? context.publicRegistry;
  const scopes = new Map([...scopesIn(yarnrc), ...scopesIn(npmrc)]);

  function credentialFor(url: string, name: string, isAudit: boolean): Credential | undefined {
    // A key must name the registry exactly: one for a folder above it does not count.
    const addresses = [url, registryKey(url), registryKey(url).replace(/registry\/$/, '')];
    const isConfigured = isSameRegistry(scopes.get(name.split('/')[0]) ?? defaultRegistry, url);
    const keys = [...addresses.map((address) => `${address}:`), ...(isConfigured ? [''] : [])];
    const always = keys.some((key) => flagOf(npmrc[`${key}always-auth`]));
    return always || isAudit || name.startsWith('@') ? credentialUnder(npmrc, keys) : undefined;
  }
  return {
    defaultRegistry,
    scopes,
    credentialFor,
    connectionTo: (url) => connectionTo(url, npmrc, yarnrc, context),
    gateFor: () => null,
    timeoutMs: numberOf(yarnrc['network-timeout'] ?? npmrc['network-timeout']),
  };
}

export const network: Network = { marks: ['.yarnrc'], read };
