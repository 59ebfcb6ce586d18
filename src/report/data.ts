import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { ExplorerData, PackedReadmes } from '../../prepare/explorer-data.js';
import { adviceOf } from '../../prepare/graph/internals.js';
import { isOwn } from '../../prepare/graph/walk.js';
import { compareText } from '../base/util.js';
import type { Model, PackageRecord, ReadmeRecord } from '../model/types.js';
import { readAccepted } from '../session/accepted-file.js';
import type { Session } from '../session/session.js';
import { modelOf, scopedModel } from '../session/session.js';
import { checkedSettings, settingsSource } from '../session/settings.js';
import { readCookbook } from './cookbook.js';
import { teamPages } from './pages.js';

export interface ExplorerOptions {
  /** Where to look for the settings. */
  cwd?: string;
  config?: string;
  readmes: boolean;
  /** What the session's `changes` are measured from. */
  base?: string;
  live: boolean;
}

/** Large enough to compress well, small enough to unpack at a click. */
const CHUNK_CHARACTERS = 100_000;

export async function packJson(value: unknown): Promise<string> {
  return (await promisify(gzip)(JSON.stringify(value))).toString('base64');
}

async function packReadmes(readmes: ReadmeRecord[]): Promise<PackedReadmes> {
  // Versions of one package have nearly the same text, which costs little when they lie side by side.
  const nameOf = ({ paths }: ReadmeRecord): string => paths[0].split('node_modules/').at(-1) ?? '';
  const chunks: string[][] = [];
  let length = Infinity;
  const index = [...readmes]
    .sort((a, b) => compareText(nameOf(a), nameOf(b)))
    .map(({ file, paths, text }) => {
      if (length > CHUNK_CHARACTERS) {
        chunks.push([]);
        length = 0;
      }
      length += text.length;
      return { file, paths, chunk: chunks.length - 1, position: chunks[chunks.length - 1].push(text) - 1 };
    });
  return { chunks: await Promise.all(chunks.map(packJson)), index };
}

/** Without what no comparison reads. */
function slimSide({ readmes: _readmes, ...model }: Model): Model {
  const slim = (record: PackageRecord): PackageRecord =>
    isOwn(record) ? record : { ...record, packageJson: {}, imports: null, registry: null };
  return { ...model, packages: model.packages.map(slim) };
}

export async function explorerData(
  session: Session,
  { readmes: withReadmes, base, live, ...where }: ExplorerOptions,
): Promise<ExplorerData> {
  const source = await settingsSource(where);
  const { queries, favorites, rules } = checkedSettings(source);
  const { readmes } = withReadmes ? await scopedModel(session, ['readmes']) : { readmes: undefined };
  // Compression runs on other threads, while this one measures files.
  const packing = readmes ? packReadmes(readmes) : null;
  const graph = await session.graph();
  const { readmes: _packed, ...model } = modelOf(graph);
  const { changes, sides = [] } = session.options;
  // The later side is the report's own model, unless it had to be read another way to match the base.
  const kindOf = ({ meta }: Model): string => JSON.stringify([meta.source, meta.scope]);
  const others = sides.filter((side, at) => at === 0 || kindOf(side) !== kindOf(model));
  return {
    model: { ...model, meta: { ...model.meta, collected: { ...model.meta.collected, readmes: packing !== null } } },
    readmes: await packing,
    advice: adviceOf(graph),
    cookbook: readCookbook(),
    queries,
    favorites,
    pages: teamPages(source, graph),
    rules,
    accepted: rules.length > 0 ? (await readAccepted(session, where)).findings : [],
    comparison: changes && base !== undefined ? { base, changes, sides: await packJson(others.map(slimSide)) } : null,
    live,
  };
}
