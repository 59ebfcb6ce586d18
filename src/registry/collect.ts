// The topics that come from a registry.

import pMap from 'p-map';
import { keyOfSubject } from '../../prepare/registry/origin.js';
import { DepqueryError } from '../base/errors.js';
import { formatNumber } from '../base/format.js';
import { compareText } from '../base/util.js';
import type { Progress } from '../collect/types.js';
import type { AgeGate } from '../managers/network.js';
import type { Layer } from '../model/layers.js';
import type { Topic } from '../model/topics.js';
import { TOPICS } from '../model/topics.js';
import type { Lookup, Model, PackageRecord, RegistryRecord } from '../model/types.js';
import type { ReportedAdvisory } from './advisories.js';
import { fetchAdvisories } from './advisories.js';
import type { Client } from './client.js';
import { advisoriesFor, factsOf, lookupOf } from './facts.js';
import { CONCURRENCY } from './http.js';
import { type Packument, releaseAt } from './packument.js';
import type { Subject } from './settings.js';
import { trustOf } from './trust.js';
import type { Use } from './uses.js';
import { usesIn, versionsOf } from './uses.js';

export interface RegistryJob {
  model: Model;
  /** Only the names in this part of the model are asked about. The facts do not depend on it. */
  scoped: Model;
  client: Client;
  progress: Progress;
}

type Facts = Partial<RegistryRecord>;

function whySkipped({ kind, extraneous }: PackageRecord): string {
  if (kind !== 'installed') return 'it is a part of this project';
  return extraneous ? 'it is extraneous' : 'it does not come from a registry';
}

function advisoryFacts(
  record: PackageRecord,
  ranges: string[],
  reported: ReportedAdvisory[] | string | undefined,
  found: Packument | string,
  gate: AgeGate | null,
): Facts {
  if (record.version === null) return { advisoriesError: 'its version is unknown' };
  if (!Array.isArray(reported)) return { advisoriesError: reported };
  return { advisories: advisoriesFor(record.version, ranges, reported, found, gate) };
}

/**
 * Several topics come from one pass, because they come from the same replies. Each layer takes only its own facts,
 * so it is the same whichever others were asked for with it.
 */
export async function collectRegistry(
  topics: Topic[],
  { model, scoped, client, progress }: RegistryJob,
): Promise<Map<Topic, Layer>> {
  const everyName = topics.some((topic) => topic !== 'directVersions');
  const wantsTrust = topics.includes('trust');
  const inScope = usesIn(scoped);
  const isDirectUse = (subject: Subject): boolean => inScope.get(keyOfSubject(subject))?.direct === true;
  const uses = [...usesIn(model).values()].filter((use) =>
    everyName ? inScope.has(keyOfSubject(use)) : isDirectUse(use),
  );
  const installed = uses.filter((use) => versionsOf(use).length > 0);
  const report = topics.includes('advisories') ? fetchAdvisories(client, installed) : null;

  const facts = new Map<PackageRecord, Facts & { direct: boolean }>();
  let finished = 0;
  const lookUp = async (use: Use): Promise<Lookup> => {
    const { copies } = use;
    // A plugin's peer range often names a prerelease, and thousands of those would then be kept for nothing.
    const specs = everyName ? use.specs : use.ownSpecs;
    const direct = isDirectUse(use);
    const rules = client.rulesFor(use.name);
    // Publish times and publishers are only in the full reply, which can be a hundred times larger.
    const form =
      topics.includes('published') || wantsTrust || (direct && topics.includes('directVersions')) ? 'times' : 'short';
    const releasesOnly = ![...specs, ...versionsOf(use)].some((text) => text.includes('-'));
    const found = await client.packument(use, form, releasesOnly).catch((error: unknown) => {
      if (error instanceof DepqueryError) return error.message;
      throw error;
    });
    for (const [record, ranges] of copies) {
      const advisories = report && advisoryFacts(record, ranges, (await report).get(use), found, rules.gate);
      const trust = wantsTrust && typeof found !== 'string' && trustOf(found, releaseAt(found, record.version));
      facts.set(record, { ...factsOf(record.version, found), ...trust, ...advisories, direct });
    }
    progress(`Asking the registry: ${formatNumber(++finished)} of ${formatNumber(uses.length)} packages`);
    return lookupOf({ ...use, specs }, found, rules);
  };
  const lookups = (await pMap(uses, lookUp, { concurrency: CONCURRENCY })).sort((a, b) =>
    compareText(keyOfSubject(a), keyOfSubject(b)),
  );
  const time = new Date().toISOString();

  const byKey = new Map(uses.map((use) => [keyOfSubject(use), use]));

  function withOwnSpecs(lookup: Lookup): Lookup {
    const ownSpecs = byKey.get(keyOfSubject(lookup))?.ownSpecs;
    return { ...lookup, wanted: lookup.wanted.filter(({ spec }) => ownSpecs?.includes(spec)) };
  }

  function layerOf(topic: Topic): Layer {
    const isDirect = topic === 'directVersions';
    const fields = isDirect ? (['deprecated', 'published'] as const) : (TOPICS[topic].registryFields ?? []);
    const packages = model.packages.map((record) => {
      const all = facts.get(record);
      if (!all) return topic === 'registry' ? { registry: { skipped: whySkipped(record) } } : undefined;
      if (isDirect && !all.direct) return undefined;
      const failure = (topic === 'published' || topic === 'trust') && all.error ? { error: all.error } : {};
      return { registry: { ...Object.fromEntries(fields.map((field) => [field, all[field] ?? null])), ...failure } };
    });
    if (!isDirect && topic !== 'registry') return { packages };
    return { packages, lookups: { time, lookups: isDirect ? lookups.filter(isDirectUse).map(withOwnSpecs) : lookups } };
  }
  return new Map(topics.map((topic) => [topic, layerOf(topic)]));
}
