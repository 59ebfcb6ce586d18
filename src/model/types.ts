// The types of the stored model and the settings. The schemas describe each field.

import type { InferOutput } from 'valibot';
import type { FILE_TYPES, PROBLEM_TYPES, SEVERITIES, TRUST_LEVELS } from './constants.js';
import type { importSchema, mentionSchema } from './schema/imports.js';
import type {
  driftSchema,
  metaSchema,
  modelSchema,
  overrideSchema,
  readmeSchema,
  warningSchema,
} from './schema/model.js';
import type { downloadSchema, originSchema } from './schema/origin.js';
import type { edgeSchema, packageSchema, peerFaultSchema, sizeSchema } from './schema/package.js';
import type { placeSchema } from './schema/place.js';
import type { advisorySchema, lookupSchema, registryDataSchema, registryRecordSchema } from './schema/registry.js';
import type { ruleSchema, settingsSchema } from './schema/settings.js';

/** A package.json. Strangers write these, so no field has a type until it is checked. */
export type Manifest = Record<string, unknown>;

export type Model = InferOutput<typeof modelSchema>;
export type Meta = InferOutput<typeof metaSchema>;
export type PackageRecord = InferOutput<typeof packageSchema>;
export type EdgeRecord = InferOutput<typeof edgeSchema>;
export type ImportRecord = InferOutput<typeof importSchema>;
export type PeerFault = InferOutput<typeof peerFaultSchema>;
export type Place = InferOutput<typeof placeSchema>;
export type MentionRecord = InferOutput<typeof mentionSchema>;
export type Origin = InferOutput<typeof originSchema>;
export type Download = InferOutput<typeof downloadSchema>;
export type Size = InferOutput<typeof sizeSchema>;
export type OverrideRecord = InferOutput<typeof overrideSchema>;
export type ReadmeRecord = InferOutput<typeof readmeSchema>;
export type Drift = InferOutput<typeof driftSchema>;
export type Warning = InferOutput<typeof warningSchema>;

export type RegistryRecord = InferOutput<typeof registryRecordSchema>;
export type RegistryData = InferOutput<typeof registryDataSchema>;
export type Advisory = InferOutput<typeof advisorySchema>;
export type Lookup = InferOutput<typeof lookupSchema>;

export type PackageManager = NonNullable<Meta['packageManager']>;
export type Layout = NonNullable<Meta['layout']>;
export type PackageKind = PackageRecord['kind'];
export type ModuleType = NonNullable<PackageRecord['moduleType']>;
export type EdgeType = EdgeRecord['type'];
export type EdgeStatus = EdgeRecord['status'];
export type FileType = (typeof FILE_TYPES)[number];
export type Severity = (typeof SEVERITIES)[number];
export type Trust = (typeof TRUST_LEVELS)[number];
export type ProblemType = (typeof PROBLEM_TYPES)[number];

export type WrittenSettings = InferOutput<typeof settingsSchema>;
export type Rule = InferOutput<typeof ruleSchema>;
export type RuleSeverity = NonNullable<Rule['severity']>;

export interface SavedQuery {
  name: string;
  query: string;
  description: string | null;
}

export interface Settings {
  rules: Rule[];
  queries: SavedQuery[];
  favorites: string[];
  excludeWorkspaces: string[];
}
