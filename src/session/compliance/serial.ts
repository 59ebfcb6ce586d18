import { createHash } from 'node:crypto';

/** A namespace of our own, chosen at random. */
const NAMESPACE = Buffer.from('694ff521217d43dd854fcaaba1b352b0', 'hex');

/** A version 5 UUID. The same document gets the same one, so that a build can be reproduced. */
export function serialOf(document: object): string {
  const bytes = createHash('sha1').update(NAMESPACE).update(JSON.stringify(document)).digest().subarray(0, 16);
  bytes[6] = (bytes[6] & 0x0f) | 0x50;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
