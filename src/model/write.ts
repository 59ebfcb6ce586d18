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
import { dirname } from 'node:path';
import { DepqueryError } from '../../prepare/errors.js';
import { causeOf } from './text.js';

/** Writes beside the file and renames, so a full disk or an interrupt leaves the earlier file whole. */
export function writeAtomically(file: string, content: string | Uint8Array, { flush = true } = {}): void {
  let temporary: string | undefined;
  try {
    const existing = existsSync(file) ? statSync(file) : undefined;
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
