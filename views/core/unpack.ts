import { gunzipSync } from 'fflate';

/** Reads JSON that was gzipped and put in base64. */
export function unpackJson<Value>(base64: string): Value {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return JSON.parse(new TextDecoder().decode(gunzipSync(bytes)));
}
