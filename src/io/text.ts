// The one place where a file's bytes become text.
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { DepqueryError, messageOf } from '../base/errors.js';
import { checkSize, type InputKind, SIZE_LIMITS } from './limits.js';

/** UTF-8 or UTF-16, with or without a byte-order mark. PowerShell's `>` writes UTF-16. */
export function decodeText(bytes: Buffer, length = bytes.length): string {
  const first = length > 0 ? bytes[0] : -1;
  const second = length > 1 ? bytes[1] : -1;
  let text: string;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    text = bytes.toString('utf16le', 0, length);
  } else if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    text = Buffer.from(bytes.subarray(0, length & ~1))
      .swap16()
      .toString('utf16le');
  } else {
    text = bytes.toString('utf8', 0, length);
  }
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null)?.code;
}

export function isAbsent(error: unknown): boolean {
  return errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR';
}

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOENT: 'no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  ELOOP: 'its links form a cycle',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** Why a system call failed, without the absolute path that Node's own message has. */
export function causeOf(error: unknown): string {
  const code = errorCode(error);
  return code === undefined ? messageOf(error) : (CAUSES[code] ?? code);
}

// Most files fit here, which saves a stat and an allocation for each of thousands of manifests.
const scratch = Buffer.allocUnsafeSlow(64 * 1024);
// A named pipe called package.json must not block the scan. Windows has neither the flag nor the problem.
const NON_BLOCKING = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

/** The user names these files, so they may be pipes that are worth waiting for. */
const MAY_BE_PIPES: InputKind[] = ['model', 'query', 'package list'];

function readAll(fd: number, kind: InputKind, label: string, mayBePipe: boolean): string {
  let buffer = scratch;
  let length = readSync(fd, buffer, 0, buffer.length, null);
  // A short read ends a regular file. In a pipe it does not.
  if (length < buffer.length && !mayBePipe) return decodeText(buffer, length);
  const { size } = fstatSync(fd);
  checkSize(size, kind, label);
  for (;;) {
    if (length === buffer.length) {
      checkSize(length, kind, label);
      buffer = Buffer.concat([buffer], Math.min(Math.max(size + 1, length * 2), SIZE_LIMITS[kind] + 1));
    }
    const read = readSync(fd, buffer, length, buffer.length - length, null);
    if (read === 0) return decodeText(buffer, length);
    length += read;
  }
}

/** Null if there is no such file. Errors name the file by `label`. */
export function readText(
  file: string,
  kind: InputKind,
  label = file,
  mayBePipe = MAY_BE_PIPES.includes(kind),
): string | null {
  let fd: number | undefined;
  try {
    fd = openSync(file, mayBePipe ? 'r' : NON_BLOCKING);
    return readAll(fd, kind, label, mayBePipe);
  } catch (error) {
    if (error instanceof DepqueryError) throw error;
    if (isAbsent(error)) return null;
    throw new DepqueryError(`${label}: cannot be read (${causeOf(error)}).`);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
