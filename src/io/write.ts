import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { DepqueryError } from '../base/errors.js';
import { causeOf } from './text.js';

/** Names for a file that the process has open already. Opening it again would cut off what a log holds. */
function openDescriptor(file: string): number | undefined {
  const [, stream, number] = /^\/(?:dev\/(stdout|stderr)|(?:dev|proc\/self)\/fd\/(\d+))$/.exec(resolve(file)) ?? [];
  return stream ? (stream === 'stdout' ? 1 : 2) : number ? Number(number) : undefined;
}

export function isStdout(file: string): boolean {
  return file === '-' || openDescriptor(file) === 1;
}

/** Writes beside the file and renames, so a full disk or an interrupt leaves the earlier file whole. */
export function writeAtomically(file: string, content: string | Uint8Array, { flush = true } = {}): void {
  let temporary: string | undefined;
  try {
    const existing = existsSync(file) ? statSync(file) : undefined;
    const descriptor = openDescriptor(file);
    if (descriptor !== undefined && existing?.isFile()) {
      writeFileSync(descriptor, content);
      return;
    }
    // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
    if (existing && !existing.isFile()) {
      writeFileSync(file, content);
      return;
    }
    const target = existing ? realpathSync(file) : file;
    mkdirSync(dirname(target), { recursive: true });
    const name = `${target}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`;
    const fd = openSync(name, 'wx', existing?.mode);
    temporary = name;
    try {
      writeFileSync(fd, content);
      if (flush) fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
    renameSync(temporary, target);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    throw new DepqueryError(`${file}: cannot be written (${causeOf(error)}).`);
  }
}
