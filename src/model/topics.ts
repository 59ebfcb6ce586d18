// A topic is a group of facts that a model may lack, because they cost time or the source does not record them.
// A model has it or not; a package that is an exception lists it as `unrecorded`. This table says what reads each one.
import type { PackageRecord, RegistryRecord } from './types.js';

export type Topic =
  | 'manifests'
  | 'sizes'
  | 'entries'
  | 'installScripts'
  | 'licenses'
  | 'engines'
  | 'drift'
  | 'origins'
  | 'scriptsAllowed'
  | 'readmes'
  | 'ownImports'
  | 'mentions'
  | 'imports'
  | 'directVersions'
  | 'registry'
  | 'published'
  | 'trust'
  | 'advisories';

export interface TopicInfo {
  label: string;
  /** The fields of a package that hold it. */
  fields?: (keyof PackageRecord)[];
  /** The fields of a package's `registry` that hold it. */
  registryFields?: (keyof RegistryRecord)[];
  /** The methods, and the fields of analyses, that are worked out from it. */
  readBy?: string[];
  /** The topics that it is collected from. */
  after?: Topic[];
  /** Set if `--online` gets it for a lockfile: the start of the sentence about a package that still lacks it. */
  filled?: string;
  /** What a project must have for it to be collected at all. */
  from?: string;
  /** The flag of `collect` that saves it. It is slow or needs the network, so nothing asks for it in passing. */
  flag?: 'readmes' | 'imports' | 'online';
}

/** In the order they are put into a model. */
export const TOPICS: Record<Topic, TopicInfo> = {
  manifests: { label: 'whole manifests', fields: ['packageJson'], readBy: ['fileList'] },
  sizes: {
    label: 'file sizes',
    filled: 'The size is',
    fields: ['size', 'sizeByType'],
    readBy: ['overview', 'sizeReport', 'sizeWithout', 'wasted', 'unused', 'tree', 'whyTree'],
  },
  entries: {
    label: 'entry and license files',
    fields: ['entry', 'moduleType', 'licenseFile'],
    readBy: ['licenses'],
    after: ['manifests'],
  },
  installScripts: {
    label: 'install scripts',
    filled: 'Install scripts are',
    fields: ['installScripts'],
    after: ['manifests'],
  },
  licenses: { label: 'licenses', filled: 'The license is', fields: ['license'], readBy: ['licenses'] },
  engines: { label: 'engines', filled: 'Engines are', fields: ['engines'], readBy: ['enginesFor', 'overview'] },
  drift: { label: 'a comparison with the lockfile', readBy: ['problems', 'overview', 'tree', 'whyTree'] },
  origins: { label: 'origins', fields: ['origin', 'patched'], readBy: ['originFaults'], from: 'a lockfile' },
  scriptsAllowed: { label: 'the settings for install scripts', fields: ['scriptsAllowed'] },
  readmes: { label: 'READMEs', flag: 'readmes' },
  ownImports: { label: 'imports', readBy: ['undeclared'], flag: 'imports' },
  mentions: {
    label: "a search of the project's files",
    fields: ['mentions'],
    readBy: ['unused'],
    after: ['manifests', 'ownImports'],
    flag: 'imports',
  },
  imports: { label: 'imports', fields: ['imports'], after: ['manifests', 'ownImports'], flag: 'imports' },
  directVersions: { label: 'registry data', readBy: ['outdated'], flag: 'online' },
  registry: {
    label: 'registry data',
    fields: ['registry'],
    registryFields: ['latest', 'distTags', 'deprecated', 'error'],
    flag: 'online',
  },
  published: {
    label: 'registry data',
    registryFields: ['published'],
    readBy: ['youngerThan'],
    after: ['registry'],
    flag: 'online',
  },
  trust: {
    label: 'registry data',
    registryFields: ['trust', 'earlierTrust'],
    readBy: ['trustDrops'],
    after: ['registry'],
    flag: 'online',
  },
  advisories: {
    label: 'registry data',
    registryFields: ['advisories', 'advisoriesError'],
    readBy: ['audit', 'auditCoverage'],
    after: ['registry'],
    flag: 'online',
  },
};

export const ALL_TOPICS = Object.keys(TOPICS) as Topic[];

/** With all that they are collected from, in the order of the table. */
export function withPrerequisites(topics: Iterable<Topic>): Topic[] {
  const all = new Set(topics);
  for (const topic of all) for (const before of TOPICS[topic].after ?? []) all.add(before);
  return ALL_TOPICS.filter((topic) => all.has(topic));
}

/** The topics that a query with these field and method names is going to read. */
export function topicsNamed(names: {
  fields: { has(name: string): boolean };
  methods: { has(name: string): boolean };
}): Topic[] {
  const { fields, methods } = names;
  return withPrerequisites(
    ALL_TOPICS.filter((topic) => {
      const { fields: held = [], registryFields = [], readBy = [] } = TOPICS[topic];
      return (
        [...held, ...(fields.has('registry') ? registryFields : [])].some((field) => fields.has(field)) ||
        readBy.some((name) => fields.has(name) || methods.has(name))
      );
    }),
  );
}

/** The command that saves a model with this topic. */
export function savedBy(topic: Topic): string {
  const { flag } = TOPICS[topic];
  return flag ? `depquery collect --${flag}` : 'depquery collect';
}
