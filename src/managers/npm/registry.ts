import { join } from 'node:path';
import type { Fields } from '../../io/settings-files.js';
import { proxyVariable, unlessExcepted } from '../common/connection.js';
import {
  certificatesIn,
  credentialUnder,
  expandAll,
  globalNpmrc,
  keysFor,
  npmVariables,
  readNpmrc,
  scopesIn,
  userNpmrc,
} from '../common/npmrc.js';
import type { AgeRule } from '../common/release-age.js';
import { cutoffOf, DAY_MS, gateOf, globMatcher } from '../common/release-age.js';
import { flagOf, isAtLeast, listOf, numberOf, textOf } from '../common/setting-values.js';
import type { Environment, Network, NetworkContext, NetworkSettings } from '../network.js';

/** The global file, the user's, the project's and the environment. A later one wins, and may move an earlier one. */
export function readLayers(context: NetworkContext): Fields[] {
  const { env, project } = context;
  const read = (path: string): Fields => expandAll(readNpmrc(path), env);
  const layers = [read(join(project.root, '.npmrc')), expandAll(npmVariables(env), env)];
  for (const place of [userNpmrc, globalNpmrc]) layers.unshift(read(place(Object.assign({}, ...layers), context)));
  return layers;
}

/** `before` and `min-release-age` are two ways to write one setting, so the last layer that has either decides. */
async function ageRule(layers: Fields[], settings: Fields, version: string | null): Promise<AgeRule> {
  const knowsAge = isAtLeast(version, '11.10.0');
  const last = layers.findLast((layer) => textOf(layer.before) || (knowsAge && 'min-release-age' in layer)) ?? {};
  const exempt = knowsAge ? listOf(settings['min-release-age-exclude']).flatMap((text) => text.split(/\s*,\s*/)) : [];
  const limit = textOf(last.before)
    ? { setting: 'before', cutoff: Date.parse(String(last.before)) || undefined }
    : { setting: 'min-release-age', cutoff: cutoffOf(numberOf(last['min-release-age']), DAY_MS) };
  return { ...limit, exempt, matches: await globMatcher(exempt) };
}

/** npm takes its proxy for HTTPS for plain HTTP too. */
function proxyFor(url: URL, settings: Fields, env: Environment): string | undefined {
  const variables = url.protocol === 'https:' ? ['https_proxy'] : ['https_proxy', 'http_proxy', 'proxy'];
  const proxy =
    textOf(settings['https-proxy']) ??
    textOf(settings.proxy) ??
    variables.map((name) => proxyVariable(env, name)).find(Boolean);
  return unlessExcepted(proxy, url, settings.noproxy || proxyVariable(env, 'no_proxy'));
}

async function read(context: NetworkContext): Promise<NetworkSettings> {
  const layers = readLayers(context);
  const settings: Fields = Object.assign({}, ...layers);
  const rule = await ageRule(layers, settings, context.project.version);
  const scopes = scopesIn(settings);
  // The registry of the `scope` setting serves every name that has none of its own.
  const ofDefaultScope = scopes.get(String(settings.scope).replace(/^@?/, '@'));
  return {
    defaultRegistry: ofDefaultScope ?? textOf(settings.registry) ?? context.publicRegistry,
    scopes,
    credentialFor: (url) => credentialUnder(settings, keysFor(url)),
    connectionTo: (url) => ({ ...certificatesIn(settings, url, context), proxy: proxyFor(url, settings, context.env) }),
    gateFor: (name) => gateOf(rule, name),
    defaultTag: textOf(settings.tag),
    offline: flagOf(settings.offline),
    retries: numberOf(settings['fetch-retries']),
    timeoutMs: numberOf(settings['fetch-timeout']),
  };
}

export const network: Network = { marks: [], read };
