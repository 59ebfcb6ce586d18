// Asks git for trees and blobs, in as few processes and fetches as it can.
import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { DepqueryError } from '../base/errors.js';
import { SIZE_LIMITS } from './limits.js';
import { causeOf } from './text.js';

export interface Repository {
  /** The full path of git. */
  program: string;
  /** A folder of the working tree. Paths are relative to it. */
  folder: string;
  /** What goes before each command. */
  flags: string[];
}

export interface TreeEntry {
  /** A `commit` is a submodule. */
  type: 'blob' | 'commit';
  id: string;
  path: string;
}

const TREE_ENTRY = /^\d+ (blob|commit) (\w+)\t(.+)$/s;

function run({ program, folder, flags }: Repository, args: string[], lines: string[] = []): SpawnSyncReturns<Buffer> {
  const input = lines.map((line) => `${line}\n`).join('');
  return spawnSync(program, [...flags, ...args], { cwd: folder, input, maxBuffer: SIZE_LIMITS.model });
}

/** `failure` starts the error, and git's own reason ends it. */
function outputOf({ status, stdout, stderr, error }: SpawnSyncReturns<Buffer>, failure: string): Buffer {
  if (status === 0) return stdout;
  // The address of a remote may hold a token.
  const said = (stderr?.toString() ?? '').replace(/(?<=:\/\/)[^\s/]+@/g, '').trim();
  const reason = said || (error ? causeOf(error) : 'git stopped without a reason');
  throw new DepqueryError(`${failure}: ${reason.replace(/\s*\n\s*/g, '\n       ')}`);
}

/** Null if the repository has no such ref. */
export function treeOf(repository: Repository, ref: string, failure: string): string | null {
  if (ref.startsWith('-')) return null;
  const result = run(repository, ['rev-parse', '--verify', '--quiet', `${ref}^{tree}`]);
  return result.status === 1 ? null : outputOf(result, failure).toString().trim();
}

/** Without sizes, since a blobless clone would fetch every blob to tell them. */
export function listTree(repository: Repository, tree: string, failure: string): TreeEntry[] {
  return outputOf(run(repository, ['ls-tree', '-r', '-z', tree]), failure)
    .toString()
    .split('\0')
    .flatMap((line) => {
      const [, type, id, path] = TREE_ENTRY.exec(line) ?? [];
      return path === undefined ? [] : [{ type: type as TreeEntry['type'], id, path }];
    });
}

/** By id. Only the first is needed for sure. One that the repository lacks is left out. */
export function readBlobs(repository: Repository, ids: string[], failure: string): Map<string, Buffer> {
  // In a blobless clone, cat-file fetches one blob at a time. pack-objects fetches all that it lacks at once, so it
  // runs first and its output is dropped. If it fails, cat-file meets the same fault and reports it.
  if (ids.length > 1) run(repository, ['pack-objects', '--stdout', '--quiet', '--window=0'], ids);
  const result = run(repository, ['cat-file', '--batch'], ids);
  if (result.status !== 0 && ids.length > 1) return readBlobs(repository, ids.slice(0, 1), failure);
  const output = outputOf(result, failure);
  const blobs = new Map<string, Buffer>();
  for (let at = 0; at < output.length; ) {
    const start = output.indexOf('\n', at) + 1;
    const [id, type, size] = output.toString('latin1', at, start - 1).split(' ');
    if (type === 'blob') blobs.set(id, output.subarray(start, start + Number(size)));
    at = size === undefined ? start : start + Number(size) + 1;
  }
  return blobs;
}
