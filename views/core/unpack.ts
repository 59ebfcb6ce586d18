import { gunzipSync } from 'fflate';

function bytesOf(base64: string): Uint8Array {
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array };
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
