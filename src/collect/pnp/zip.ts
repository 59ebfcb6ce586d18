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
/** Where the name starts in an entry of the table. */
const NAME_OFFSET = 46;
const FILE_KIND = 0o170000;
const SYMBOLIC_LINK = 0o120000;

type Read = (at: number, length: number) => Buffer;

function withFile<Result>(archive: string, use: (read: Read, size: number) => Result): Result {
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

function readTable(read: Read, size: number): Buffer {
  const tail = read(Math.max(0, size - TAIL_BYTES), Math.min(size, TAIL_BYTES));
  const end = tail.subarray(tail.lastIndexOf(END_RECORD));
  // An archive of more than 65,535 files has a longer record too.
  const end64 = end.readUInt16LE(10) === 0xffff ? tail.lastIndexOf(END_RECORD_64) : -1;
  return end64 === -1
    ? read(end.readUInt32LE(16), end.readUInt32LE(12))
    : read(Number(tail.readBigUInt64LE(end64 + 48)), Number(tail.readBigUInt64LE(end64 + 40)));
}

function nextEntry(table: Buffer, at: number): number {
  if (table.readUInt32LE(at) !== ENTRY_SIGNATURE) throw new RangeError('no entry here');
  return at + NAME_OFFSET + table.readUInt16LE(at + 28) + table.readUInt16LE(at + 30) + table.readUInt16LE(at + 32);
}

function nameAt(table: Buffer, at: number): string {
  return table.toString('utf8', at + NAME_OFFSET, at + NAME_OFFSET + table.readUInt16LE(at + 28));
}

/** Null for a link. */
function entryAt(table: Buffer, at: number): ZipEntry | null {
  if ((table.readUInt16LE(at + 40) & FILE_KIND) === SYMBOLIC_LINK) return null;
  return {
    deflated: table.readUInt16LE(at + 10) !== 0,
    packedSize: table.readUInt32LE(at + 20),
    size: table.readUInt32LE(at + 24),
    offset: table.readUInt32LE(at + 42),
  };
}

function unpack(read: Read, { offset, size, packedSize, deflated }: ZipEntry): Buffer {
  const header = read(offset, 30);
  const bytes = read(offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28), packedSize);
  return deflated ? inflateRawSync(bytes, { maxOutputLength: size + 1 }) : bytes;
}

/** The regular files, by their names in the archive. */
export function listZip(archive: string): Map<string, ZipEntry> {
  return withFile(archive, (read, size) => {
    const table = readTable(read, size);
    const entries = new Map<string, ZipEntry>();
    for (let at = 0; at < table.length; at = nextEntry(table, at)) {
      const name = nameAt(table, at);
      const entry = name.endsWith('/') ? null : entryAt(table, at);
      if (entry) entries.set(name, entry);
    }
    return entries;
  });
}

export function readZipEntry(archive: string, entry: ZipEntry): Buffer {
  return withFile(archive, (read) => unpack(read, entry));
}

/** One file, without listing the rest. Null if that finds none of at most `maxBytes`, which only a listing can explain. */
export function findInZip(archive: string, name: string, maxBytes: number): Buffer | null {
  return withFile(archive, (read, size) => {
    const table = readTable(read, size);
    for (let at = table.indexOf(name, NAME_OFFSET); at !== -1; at = table.indexOf(name, at + 1)) {
      const start = at - NAME_OFFSET;
      const isEntry = table.readUInt32LE(start) === ENTRY_SIGNATURE && nameAt(table, start) === name;
      const entry = isEntry ? entryAt(table, start) : null;
      if (entry) return entry.size <= maxBytes ? unpack(read, entry) : null;
    }
    return null;
  });
}
