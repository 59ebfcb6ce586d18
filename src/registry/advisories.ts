// npm's bulk advisory endpoint.

import { messageOf } from '../base/errors.js';
import { addTo, groupBy, isObject, own, unique } from '../base/util.js';
import { SEVERITIES } from '../model/constants.js';
import type { Advisory, Severity } from '../model/types.js';
import { NOT_CACHED, readCache, writeCache } from './cache.js';
import type { Client } from './client.js';
import { RegistryError } from './error.js';
import type { Route } from './settings.js';
import type { Use } from './uses.js';
import { versionsOf } from './uses.js';

export type ReportedAdvisory = Omit<Advisory, 'fixedIn' | 'fixableRanges' | 'heldByAge'>;

/** For each name: its advisories, or the reason they are unknown. */
export type AdvisoryReport = Map<Use, ReportedAdvisory[] | string>;

/** What was asked for a name, and what came back. */
type Cached = Record<string, { versions: string[]; advisories: ReportedAdvisory[] }>;

const ENDPOINT = '-/npm/v1/security/advisories/bulk';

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

async function post(client: Client, route: Route, body: unknown): Promise<Record<string, unknown>> {
  try {
    return (await client.request(route, ENDPOINT, { body })).json ?? {};
  } catch (error) {
    if (![404, 405, 501].includes((error as RegistryError).status ?? 0)) throw error;
    throw new RegistryError(
      `${new URL(route.url).host} has no audit endpoint; DEPQUERY_AUDIT_REGISTRY can name one that has`,
    );
  }
}

async function askRegistry(client: Client, route: Route, uses: Use[]): Promise<Cached> {
  const key = `${route.url} advisories`;
  if (client.settings.offline) return readCache<Cached>(key) ?? {};
  const asked = [...groupBy(uses, ({ name }) => name)].map(
    ([name, same]) => [name, unique(same.flatMap(versionsOf))] as const,
  );
  const reply = await post(client, route, Object.fromEntries(asked));
  // Some mirrors answer any address with 200 and a message, which must not read as "no advisories".
  if (!Object.values(reply).every((list) => Array.isArray(list) && list.every(isObject))) {
    throw new RegistryError(`${new URL(route.url).host} sent something that is not a list of advisories`);
  }
  const advisoriesOf = (name: string): ReportedAdvisory[] =>
    ((own(reply, name) ?? []) as Record<string, unknown>[]).map(advisoryOf);
  const fresh = Object.fromEntries(
    asked.map(([name, versions]) => [name, { versions, advisories: advisoriesOf(name) }]),
  );
  writeCache(key, { ...readCache<Cached>(key), ...fresh });
  return fresh;
}

/** Each registry hears only of the names that are its own. Names with different tokens go in different requests. */
export async function fetchAdvisories(client: Client, uses: Use[]): Promise<AdvisoryReport> {
  const report: AdvisoryReport = new Map();
  const byRoute = new Map<string, Use[]>();
  for (const use of uses) {
    try {
      addTo(byRoute, JSON.stringify(client.settings.auditRouteOf(use)), use);
    } catch (error) {
      report.set(use, messageOf(error));
    }
  }
  await Promise.all(
    [...byRoute.values()].map(async (group) => {
      const answers = await askRegistry(client, client.settings.auditRouteOf(group[0]), group).catch(messageOf);
      for (const use of group) {
        const answer = typeof answers === 'string' ? undefined : own(answers, use.name);
        const isWhole = answer && versionsOf(use).every((version) => answer.versions.includes(version));
        report.set(use, isWhole ? answer.advisories : typeof answers === 'string' ? answers : NOT_CACHED);
      }
    }),
  );
  return report;
}
