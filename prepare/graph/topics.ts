// A query pays only for what it reads. Reading a fact the model lacks throws MissingData; the runner
// collects that topic and runs the query again, or shows the error. So an unknown never reads as empty.
import type { Meta, PackageRecord, Topic } from '../../src/model/types.js';
import { DepqueryError } from '../errors.js';
import { internalsOf } from './internals.js';
import type { Graph, Package } from './types.js';

interface TopicInfo {
  fields: (keyof PackageRecord)[];
  label: string;
  /** The command that saves a model with this topic. */
  savedBy: string;
}

export const TOPICS: Record<Topic, TopicInfo> = {
  manifests: { fields: ['packageJson'], label: 'whole manifests', savedBy: 'collect' },
  sizes: { fields: ['size', 'sizeByType'], label: 'file sizes', savedBy: 'collect' },
  entries: { fields: ['entry', 'moduleType', 'licenseFile'], label: 'entry and licence files', savedBy: 'collect' },
  installScripts: { fields: ['installScripts'], label: 'install scripts', savedBy: 'collect' },
  licenses: { fields: ['license'], label: 'licences', savedBy: 'collect' },
  engines: { fields: ['engines'], label: 'engines', savedBy: 'collect' },
  readmes: { fields: [], label: 'READMEs', savedBy: 'collect --readmes' },
  registry: { fields: ['registry'], label: 'registry data', savedBy: 'collect --online' },
  imports: { fields: ['imports'], label: 'imports', savedBy: 'collect --imports' },
};

function explain(topic: Topic, meta: Meta): string {
  const { label, savedBy } = TOPICS[topic];
  if (topic === 'registry')
    return `This needs ${label}, which this model lacks. Pass --online, or save it with "depquery ${savedBy}".`;
  return meta.source === 'lockfile'
    ? `This needs ${label}, which the lockfile does not record. Install the project and run without --lockfile.`
    : `This needs ${label}, which this model was saved without. Save it with "depquery ${savedBy}".`;
}

export class MissingData extends DepqueryError {
  constructor(
    readonly topic: Topic,
    meta: Meta,
    /** For a topic that is collected in parts: which part. Its collector defines the shape. */
    readonly request?: unknown,
  ) {
    super(explain(topic, meta));
  }
}

/** For an analysis that cannot answer without the topic. */
export function need(within: Graph | Package, topic: Topic): void {
  const { meta } = internalsOf(within).model;
  if (!meta.collected[topic]) throw new MissingData(topic, meta);
}

/** For an analysis that can say "unknown": has the topic collected if it can be, else answers false. */
export function known(within: Graph | Package, topic: Topic): boolean {
  const { model, host } = internalsOf(within);
  if (host.canCollect?.(topic)) need(within, topic);
  return model.meta.collected[topic];
}
