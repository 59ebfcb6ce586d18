import { join, resolve } from 'node:path';
import { rootCertificates } from 'node:tls';
import { isObject } from '../../base/util.js';
import type { Fields } from '../../io/settings-files.js';
import { readJsonSettings } from '../../io/settings-files.js';
import { proxyFromEnvironment, readPem } from '../common/connection.js';
import { credentialUnder, expandAll, keysFor, pathIn, readNpmrc, scopesIn, settingFor } from '../common/npmrc.js';
import type { AgeRule } from '../common/release-age.js';
import { cutoffOf, DAY_MS, gateOf, MINUTE_MS, matchesWildcard } from '../common/release-age.js';
import { isAtLeast, listOf, numberOf, textOf } from '../common/setting-values.js';
import type { Connection, Network, NetworkContext, NetworkSettings } from '../network.js';
import { DENO_FILES } from './config.js';

const ISO_DURATION = /^P(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/i;
const ISO_UNITS_MS = [7 * DAY_MS, DAY_MS, 60 * MINUTE_MS, MINUTE_MS, 1000];

/** An age is a number of minutes, a duration such as `P2D`, or a date. */
function cutoffFor(age: unknown): number | undefined {
  if (numberOf(age) !== undefined) return cutoffOf(numberOf(age), MINUTE_MS);
  const parts = ISO_DURATION.exec(String(age));
  if (!parts) return Date.parse(String(age)) || undefined;
  return cutoffOf(
    ISO_UNITS_MS.reduce((total, unit, at) => total + unit * Number(parts[at + 1] ?? 0), 0),
    1,
  );
}

function ageRule({ project: { files, version }, env }: NetworkContext, npmrc: Fields): AgeRule {
  const file = DENO_FILES.find(files.has);
  const written = file && readJsonSettings(files, file)?.minimumDependencyAge;
  const { age, exclude }: Fields = isObject(written) ? written : { age: written };
  const days = numberOf(env.NPM_CONFIG_MIN_RELEASE_AGE) ?? numberOf(npmrc['min-release-age']);
  const usualDays = isAtLeast(version, '2.9.0') ? 1 : 0;
  return {
    setting: age === undefined && days !== undefined ? 'min-release-age' : 'minimumDependencyAge',
    cutoff: age === undefined ? cutoffOf(days ?? usualDays, DAY_MS) : cutoffFor(age),
    exempt: listOf(exclude).flatMap((entry) => (entry.startsWith('npm:') ? entry.slice('npm:'.length) : [])),
    matches: matchesWildcard,
  };
}

function connectionTo(url: URL, npmrc: Fields, context: NetworkContext): Connection {
  const { env } = context;
  const extra = readPem(env.DENO_CERT && resolve(env.DENO_CERT), url);
  const [cert, key] = ['certfile', 'keyfile'].map((field) =>
    readPem(pathIn(settingFor(npmrc, url, field), context), url),
  );
  const ca = extra === undefined ? undefined : [...rootCertificates, extra];
  return { proxy: proxyFromEnvironment(env, url), ca, cert, key, strictSsl: true };
}

async function read(context: NetworkContext): Promise<NetworkSettings> {
  const { home, project, env, publicRegistry } = context;
  const npmrc = expandAll({ ...readNpmrc(join(home, '.npmrc')), ...readNpmrc(join(project.root, '.npmrc')) }, env);
  const rule = ageRule(context, npmrc);
  return {
    defaultRegistry: textOf(env.NPM_CONFIG_REGISTRY) ?? textOf(npmrc.registry) ?? publicRegistry,
    scopes: scopesIn(npmrc),
    credentialFor: (url) => credentialUnder(npmrc, keysFor(url)),
    connectionTo: (url) => connectionTo(url, npmrc, context),
    gateFor: (name) => gateOf(rule, name),
  };
}

export const network: Network = { marks: DENO_FILES, read };
