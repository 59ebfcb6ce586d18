// npm's bulk advisory endpoint.

import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../base/errors.js';
import { groupBy, isObject, own, unique } from '../base/util.js';
import { SEVERITIES } from '../model/constants.js';
import type { Advisory, Severity } from '../model/types.js';
import { NOT_CACHED, readCache, writeCache } from './cache.js';
import type { Client } from './client.js';
import { RegistryError } from './error.js';

export type ReportedAdvisory = Omit<Advisory, 'fixedIn' | 'fixableRanges'>;

/** By name: its advisories, or the reason they are unknown. */
export type AdvisoryReport = Map<string, ReportedAdvisory[] | string>;

/** What was asked for a name, and what came back. */
type Cached = Record<string, { versions: string[]; advisories: ReportedAdvisory[] }>;

const ENDPOINT = '-/npm/v1/security/advisories/bulk';
const RETRY_DELAYS_MS = [200, 600];

function advisoryOf(item: Record<string, unknown>): ReportedAdvisory {
  const severity = item.severity === 'medium' ? 'moderate' : (item.severity as Severity);
  return {
    id: String(item.id ?? item.url ?? 'unknown'),
    title: String(item.title ?? 'No title'),
    severity: SEVERITIES.includes(severity) ? severity : 'unknown',
    url: typeof item.url === 'string' ? item.url : null,
    vulnerable: typeof item.vulnerable_versions === 'string' ? item.vulnerable_versions : '*',
  };
}

/** The request is a POST, which npm's library never repeats, but it only reads. */
async function post(client: Client, registry: string, body: unknown, attempt = 0): Promise<Record<string, unknown>> {
  try {
    return (await client.request(registry, ENDPOINT, { body })).json ?? {};
  } catch (error) {
    const failure = error as RegistryError;
    if ([404, 405, 501].includes(failure.status ?? 0))
      throw new RegistryError(`${new URL(registry).host} has no audit endpoint`);
    if (!failure.status || !failure.isPassing() || attempt === RETRY_DELAYS_MS.length) throw error;
    await sleep(RETRY_DELAYS_MS[attempt]);
    return post(client, registry, body, attempt + 1);
  }
}

async function askRegistry(client: Client, registry: string, asked: [string, string[]][]): Promise<Cached> {
  const key = `${registry} advisories`;
  const cached = readCache<Cached>(key) ?? {};
  if (client.settings.offline) return cached;
  const reply = await post(client, registry, Object.fromEntries(asked));
  // Some mirrors answer any address with 200 and a message, which must not read as "no advisories".
  if (!Object.values(reply).every((list) => Array.isArray(list) && list.every(isObject))) {
    throw new RegistryError(`${new URL(registry).host} sent something that is not a list of advisories`);
  }
  const advisoriesOf = (name: string): ReportedAdvisory[] =>
    ((own(reply, name) ?? []) as Record<string, unknown>[]).map(advisoryOf);
  const fresh = Object.fromEntries(
    asked.map(([name, versions]) => [name, { versions, advisories: advisoriesOf(name) }]),
  );
  writeCache(key, { ...cached, ...fresh });
  return fresh;
}

/** Each registry hears only of the names that are its own. */
export async function fetchAdvisories(client: Client, installed: Map<string, string[]>): Promise<AdvisoryReport> {
  const report: AdvisoryReport = new Map();
  const asked = [...installed].map(([name, versions]): [string, string[]] => [name, unique(versions)]);
  const byRegistry = groupBy(asked, ([name]) => client.settings.registryOf(name));
  await Promise.all(
    [...byRegistry].map(async ([registry, names]) => {
      const answers = await askRegistry(client, registry, names).catch(messageOf);
      for (const [name, versions] of names) {
        const answer = typeof answers === 'string' ? undefined : own(answers, name);
        const isWhole = answer && versions.every((version) => answer.versions.includes(version));
        report.set(name, isWhole ? answer.advisories : typeof answers === 'string' ? answers : NOT_CACHED);
      }
    }),
  );
  return report;
}
