// Adds registry data to a model.
import pMap from 'p-map';
import { DepqueryError } from '../../prepare/errors.js';
import { formatNumber } from '../../prepare/format.js';
import { registrySpecOf } from '../../prepare/registry/origin.js';
import { compareText } from '../../prepare/util.js';
import type { Progress } from '../collect/types.js';
import type { Lookup, RegistryRequest } from '../model/registry-types.js';
import type { Model, PackageRecord } from '../model/types.js';
import { type AdvisoryReport, fetchAdvisories } from './advisories.js';
import type { Client } from './client.js';
import { advisoriesFor, factsOf, lookupOf, NO_FACTS } from './facts.js';
import { CONCURRENCY } from './http.js';

/** How the project uses one name. */
interface Use {
  direct: boolean;
  specs: string[];
  /** Each installed copy, with its dependents' ranges. */
  copies: Map<PackageRecord, string[]>;
}

function usesIn(model: Model, scoped: Model, names: RegistryRequest['names']): Map<string, Use> {
  const byPath = new Map(model.packages.map((record) => [record.path, record]));
  const edges = scoped.packages.flatMap((from) => {
    const direct = from.kind !== 'installed';
    return from.extraneous ? [] : from.deps.map((edge) => ({ edge, direct, to: byPath.get(edge.resolved ?? '') }));
  });
  // A copy from git or a folder is not the registry's, though a peer range may point at it too.
  const foreign = new Set(edges.flatMap(({ edge, to }) => (to && registrySpecOf(edge, to) === null ? [to] : [])));
  const uses = new Map<string, Use>();
  for (const { edge, direct, to } of edges) {
    const wanted = registrySpecOf(edge, to);
    if (!wanted || (to && foreign.has(to)) || (!direct && (!to || names === 'direct'))) continue;
    const use: Use = uses.get(wanted.name) ?? { direct, specs: [], copies: new Map() };
    use.direct ||= direct;
    if (wanted.spec !== null) use.specs.push(wanted.spec);
    if (to) use.copies.set(to, [...(use.copies.get(to) ?? []), ...(edge.range === null ? [] : [edge.range])]);
    uses.set(wanted.name, use);
  }
  return uses;
}

function whySkipped({ kind, extraneous }: PackageRecord): string {
  if (kind !== 'installed') return 'it is a part of this project';
  return extraneous ? 'it is extraneous' : 'it does not come from a registry';
}

/** Only what is in `scoped` is asked about; the answers go into `model`. */
export async function collectRegistry(
  model: Model,
  scoped: Model,
  request: RegistryRequest,
  client: Client,
  progress: Progress,
): Promise<void> {
  const uses = usesIn(model, scoped, request.names);
  const installed = [...uses].map(([name, { copies }]): [string, string[]] => [
    name,
    [...copies.keys()].flatMap(({ version }) => version ?? []),
  ]);
  const report: Promise<AdvisoryReport> | null = request.advisories
    ? fetchAdvisories(client, new Map(installed.filter(([, versions]) => versions.length > 0)))
    : null;
  // It is awaited only by the names that have copies; a bad setting then surfaces there.
  report?.catch(() => {});
  for (const record of model.packages) record.registry = { ...NO_FACTS, skipped: whySkipped(record) };

  let finished = 0;
  const lookUp = async ([name, { direct, specs, copies }]: [string, Use]): Promise<Lookup> => {
    const form = request.times === 'all' || (request.times === 'direct' && direct) ? 'times' : 'short';
    const versions = [...specs, ...[...copies.keys()].map(({ version }) => version ?? '')];
    const found = await client
      .packument(name, form, !versions.some((text) => text.includes('-')))
      .catch((error: unknown) => {
        if (error instanceof DepqueryError) return error.message;
        throw error;
      });
    for (const [record, ranges] of copies) {
      const facts = factsOf(record.version, found);
      const reported = record.version === null ? 'its version is unknown' : (await report)?.get(name);
      if (report && typeof reported === 'string') facts.advisoriesError = reported;
      else if (Array.isArray(reported))
        facts.advisories = advisoriesFor(record.version as string, ranges, reported, found);
      record.registry = facts;
    }
    progress(`Asking the registry: ${formatNumber(++finished)} of ${formatNumber(uses.size)} packages`);
    return lookupOf(name, found, specs, client.settings.npmOptions);
  };
  const lookups = await pMap(uses, lookUp, { concurrency: CONCURRENCY });
  model.registryData = {
    request,
    time: new Date().toISOString(),
    lookups: lookups.sort((a, b) => compareText(a.name, b.name)),
  };
  model.meta.collected.registry = request.names === 'all';
}
