// What was collected for one topic is a layer. A layer never changes the model that it lies on.

import { compareText } from '../base/util.js';
import type { Topic } from './topics.js';
import type {
  Drift,
  Meta,
  Model,
  PackageRecord,
  ReadmeRecord,
  RegistryData,
  RegistryRecord,
  Warning,
} from './types.js';

export type PackageFacts = Partial<Omit<PackageRecord, 'registry'>> & { registry?: Partial<RegistryRecord> };

export interface Layer {
  /** In the order of the model's packages. */
  packages?: (PackageFacts | undefined)[];
  warnings?: Warning[];
  readmes?: ReadmeRecord[];
  drift?: Drift[];
  /** With the time that the registry was asked. */
  lookups?: Pick<RegistryData, 'time' | 'lookups'>;
}

export const NO_REGISTRY_FACTS: RegistryRecord = {
  latest: null,
  distTags: null,
  published: null,
  deprecated: null,
  advisories: null,
  trust: null,
  earlierTrust: null,
  skipped: null,
  error: null,
  advisoriesError: null,
};

/** Sorted, and each once. Of two that say the same, the earlier one stays. */
export function tidyWarnings(warnings: Warning[]): Warning[] {
  const byText = new Map(warnings.toReversed().map((item) => [`${item.path}\0${item.message}`, item]));
  return [...byText].sort(([a], [b]) => compareText(a, b)).map(([, warning]) => warning);
}

function withFacts(record: PackageRecord, facts: PackageFacts | undefined): PackageRecord {
  if (!facts) return record;
  const merged = { ...record, ...facts } as PackageRecord;
  if (facts.registry) merged.registry = { ...NO_REGISTRY_FACTS, ...record.registry, ...facts.registry };
  return merged;
}

export function withLayer(model: Model, topic: Topic, layer: Layer): Model {
  const { packages, warnings = [], readmes, drift } = layer;
  const collected: Meta['collected'] = { ...model.meta.collected, [topic]: true };
  const next: Model = {
    ...model,
    meta: { ...model.meta, collected },
    packages: packages ? model.packages.map((record, index) => withFacts(record, packages[index])) : model.packages,
    warnings: tidyWarnings([...model.warnings, ...warnings.map((warning) => ({ ...warning, topic }))]),
  };
  if (readmes) next.readmes = readmes;
  if (drift) next.drift = drift;
  const asked = layer.lookups ?? model.registryData;
  if (asked) {
    const request: RegistryData['request'] = {
      names: collected.registry ? 'all' : 'direct',
      times: collected.published ? 'all' : collected.directVersions ? 'direct' : 'none',
      advisories: collected.advisories,
    };
    next.registryData = { request, time: asked.time, lookups: asked.lookups };
  }
  return next;
}
