// Format 1 only ever gains fields. This fills in what a model from an earlier release lacks.

import { platformOf } from './manifest/platform.js';
import type { Topic } from './topics.js';
import type { Model, PackageRecord, Warning } from './types.js';

/** Before warnings named their topic, only their wording told. */
const TOPIC_OF_WARNING: [RegExp, Topic][] = [
  [/so its (imports are unknown|paths are not known)$/, 'imports'],
  [/so (its files are|it is) not counted$/, 'sizes'],
  [/^(.*\/)?readme[^/]* cannot be read/i, 'readmes'],
];

function withTopic(warning: Warning): Warning {
  const topic = TOPIC_OF_WARNING.find(([pattern]) => pattern.test(`${warning.path} ${warning.message}`))?.[1];
  return topic ? { ...warning, topic } : warning;
}

/** Before faults were told apart from edges, every peer that was absent or out of range was one. */
function upgradeRecord(record: PackageRecord): PackageRecord {
  const peerFaults = record.deps
    .filter(({ type, status }) => type === 'peer' && (status === 'missing' || status === 'invalid'))
    .map(({ name, resolved }) => ({ name, found: resolved, dependent: null }));
  return { ...record, ...platformOf(record.packageJson), ...(peerFaults.length > 0 && { peerFaults }) };
}

export function upgrade(model: Model): Model {
  const { meta, registryData, packages, warnings } = model;
  if ('advisories' in meta.collected) return model;
  const collected = {
    ...meta.collected,
    directVersions: registryData !== undefined,
    published: registryData?.request.times === 'all',
    advisories: registryData?.request.advisories === true,
    ownImports: Boolean(packages[0].imports),
  };
  return {
    ...model,
    meta: { ...meta, collected },
    packages: packages.map(upgradeRecord),
    overrides: model.overrides.map((override) => ({ ...override, idle: override.matches === 0 })),
    warnings: warnings.map(withTopic),
  };
}
