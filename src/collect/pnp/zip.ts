// Reads a zip's table of contents and single files. Zip libraries load the whole archive or work
// asynchronously; a project has thousands of archives and we want one small file from each.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { DepqueryError } from '../../base/errors.js';

export interface ZipEntry {
  size: number;
  packedSize: number;
  deflated: boolean;
  offset: number;
}

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_RECORD_64 = Buffer.from('PK\x06\x06', 'latin1');
const ENTRY_SIGNATURE = 0x02014b50;
const TAIL_BYTES = 1024;
const FILE_KIND = 0o170000;
const SYMBOLIC_LINK = 0o120000;

function withFile<Result>(
  archive: string,
  use: (read: (at: number, length: number) => Buffer, size: number) => Result,
): Result {
  const fd = openSync(archive, 'r');
  try {
    const { size } = fstatSync(fd);
    const read = (at: number, length: number): Buffer => {
      if (at < 0 || at + length > size) throw new RangeError('outside the file');
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(fd, bytes, 0, length, at));
    };
    return use(read, size);
  } catch (error) {
    // Every offset comes from the file itself, so a read out of bounds or a failed inflate means damage.
    if ((error as NodeJS.ErrnoException).syscall) throw error;
    throw new DepqueryError('the zip archive is damaged');
  } finally {
    closeSync(fd);
  }
}

/** The regular files, by their names in the archive. */
export function listZip(archive: string): Map<string, ZipEntry> {
  return withFile(archive, (read, size) => {
    const tail = read(Math.max(0, size - TAIL_BYTES), Math.min(size, TAIL_BYTES));
    const end = tail.subarray(tail.lastIndexOf(END_RECORD));
    // An archive of more than 65,535 files has a longer record too.
    const end64 = end.readUInt16LE(10) === 0xffff ? tail.lastIndexOf(END_RECORD_64) : -1;
    const table =
      end64 === -1
        ? read(end.readUInt32LE(16), end.readUInt32LE(12))
        : read(Number(tail.readBigUInt64LE(end64 + 48)), Number(tail.readBigUInt64LE(end64 + 40)));

    const entries = new Map<string, ZipEntry>();
    for (let at = 0; at < table.length; ) {
      if (table.readUInt32LE(at) !== ENTRY_SIGNATURE) throw new RangeError('no entry here');
      const nameEnd = at + 46 + table.readUInt16LE(at + 28);
      const name = table.toString('utf8', at + 46, nameEnd);
      if (!name.endsWith('/') && (table.readUInt16LE(at + 40) & FILE_KIND) !== SYMBOLIC_LINK) {
        entries.set(name, {
          deflated: table.readUInt16LE(at + 10) !== 0,
          packedSize: table.readUInt32LE(at + 20),
          size: table.readUInt32LE(at + 24),
          offset: table.readUInt32LE(at + 42),
        });
      }
      at = nameEnd + table.readUInt16LE(at + 30) + table.readUInt16LE(at + 32);
    }
    return entries;
  });
}

export function readZipEntry(archive: string, { offset, size, packedSize, deflated }: ZipEntry): Buffer {
  return withFile(archive, (read) => {
    const header = read(offset, 30);
    const bytes = read(offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28), packedSize);
    return deflated ? inflateRawSync(bytes, { maxOutputLength: size + 1 }) : bytes;
  });
}
