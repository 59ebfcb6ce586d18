import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { ExplorerData, PackedReadmes } from '../../prepare/explorer-data.js';
import { adviceOf } from '../../prepare/graph/internals.js';
import { compareText } from '../base/util.js';
import type { ReadmeRecord, Settings } from '../model/types.js';
import type { Session } from '../session/session.js';
import { modelOf } from '../session/session.js';
import { readCookbook } from './cookbook.js';

export interface ExplorerOptions {
  settings: Pick<Settings, 'queries' | 'favorites'>;
  readmes: boolean;
  /** What the session's `changes` are measured from. */
  base?: string;
  live: boolean;
}

/** Large enough to compress well, small enough to unpack at a click. */
const CHUNK_CHARACTERS = 400_000;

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

export async function explorerData(
  session: Session,
  { settings, readmes: withReadmes, base, live }: ExplorerOptions,
): Promise<ExplorerData> {
  const { readmes } = withReadmes ? modelOf(await session.graph(['readmes'])) : { readmes: undefined };
  // Compression runs on other threads, while this one measures files.
  const packing = readmes ? packReadmes(readmes) : null;
  const graph = await session.graph();
  const { readmes: _packed, ...model } = modelOf(graph);
  const { changes } = session.options;
  return {
    model: { ...model, meta: { ...model.meta, collected: { ...model.meta.collected, readmes: packing !== null } } },
    readmes: await packing,
    advice: adviceOf(graph),
    cookbook: readCookbook(),
    queries: settings.queries,
    favorites: settings.favorites,
    comparison: changes && base !== undefined ? { base, changes } : null,
    live,
  };
}
