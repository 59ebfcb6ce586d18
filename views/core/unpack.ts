import { gunzipSync } from 'fflate';

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array<ArrayBuffer> };
  if (fromBase64) return fromBase64(base64);
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Reads JSON that was gzipped and put in base64. */
export function unpackJson<Value>(base64: string): Value {
  return JSON.parse(new TextDecoder().decode(gunzipSync(bytesOf(base64))));
}

/** The same with the browser's own decompression, which is several times faster but cannot be had without waiting. */
export function unpackJsonLater<Value>(base64: string): Promise<Value> {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  writer.write(bytesOf(base64));
  writer.close();
  return new Response(readable).json();
}
