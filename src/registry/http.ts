// One request to a registry, and giving up on a registry that is down.

import { STATUS_CODES } from 'node:http';
import { DepqueryError, messageOf } from '../base/errors.js';
import { isObject, memoize } from '../base/util.js';
import { checkSize } from '../io/limits.js';
import { decodeText, errorCode } from '../io/text.js';
import { withoutCredentials } from '../model/redact/secrets.js';
import { RegistryError } from './error.js';
import { registryFetch } from './npm-libraries.js';
import type { RegistrySettings } from './settings.js';

export interface Reply {
  /** Null when the registry says that the cached copy still holds. */
  json: Record<string, unknown> | null;
  etag: string | null;
  lastModified: string | null;
}

export interface RequestOptions {
  headers?: Record<string, string>;
  body?: unknown;
  /** Read the reply as Latin-1, which is several times faster. The caller mends the few texts it keeps. */
  latin1?: boolean;
  /** In place of the registry's own setting. */
  silenceMs?: number;
}

export type Request = (registry: string, path: string, options?: RequestOptions) => Promise<Reply>;

export const CONCURRENCY = 24;
/** After this many failures in a row the registry is taken for dead, and nothing more is asked of it. */
const FAILURES_UNTIL_DEAD = 12;

function explain(error: unknown, host: string): RegistryError {
  if (error instanceof DepqueryError) return new RegistryError(error.message.replace(/\.$/, ''));
  const { statusCode: status } = error as { statusCode?: number };
  if (status === undefined) {
    return new RegistryError(
      `${host} cannot be reached (${errorCode(error) ?? withoutCredentials(messageOf(error))})`,
      0,
    );
  }
  const hint = status === 401 || status === 403 ? '; check your token for it' : '';
  return new RegistryError(`${host} answered ${status} ${STATUS_CODES[status] ?? ''}${hint}`, status);
}

let scratch = Buffer.alloc(0);

/** Valid until the next call. Replies can be tens of megabytes, and fresh memory for each is slow. */
function joined(chunks: Buffer[], length: number): Buffer {
  if (scratch.length < length) scratch = Buffer.allocUnsafeSlow(length * 2);
  let offset = 0;
  for (const chunk of chunks.splice(0)) offset += chunk.copy(scratch, offset);
  return scratch.subarray(0, length);
}

function parseReply(bytes: Buffer, host: string, latin1 = false): Record<string, unknown> {
  const text = latin1 && bytes.toString('latin1', 0, 2) === '{"' ? bytes.toString('latin1') : decodeText(bytes);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new DepqueryError(
      `${host} sent ${/^\s*</.test(text) ? 'a web page, perhaps a login page,' : 'something'} that is not JSON`,
    );
  }
  if (!isObject(json)) throw new DepqueryError(`${host} sent JSON that is not an object`);

  return json;
}

export function createRequest({ npmOptions, silenceMs: usualSilence }: RegistrySettings): Request {
  const healthOf = memoize((_registry: string) => ({
    failures: 0,
    cause: null as RegistryError | null,
    open: new Set<AbortController>(),
  }));

  async function send(
    registry: string,
    path: string,
    { headers, body, latin1, silenceMs = usualSilence }: RequestOptions,
    stop: AbortController,
  ): Promise<Reply> {
    const { host } = new URL(registry);
    const silence = setTimeout(() => {
      stop.abort(
        new RegistryError(`${host} was silent for ${silenceMs / 1000} s; npm's fetch-timeout setting allows longer`, 0),
      );
    }, silenceMs);
    try {
      const options = {
        ...npmOptions,
        registry,
        headers,
        body,
        method: body ? 'POST' : 'GET',
        maxSockets: CONCURRENCY,
      };
      const reply = await registryFetch(registry + path, { ...options, timeout: 2 ** 31 - 1, signal: stop.signal });
      checkSize(Number(reply.headers.get('content-length')), 'registry reply', `The reply of ${host}`);
      const chunks: Buffer[] = [];
      let length = 0;
      for await (const chunk of reply.body) {
        silence.refresh();
        length += chunk.length;
        checkSize(length, 'registry reply', `The reply of ${host}`);
        chunks.push(chunk);
      }
      const json = reply.status === 304 ? null : parseReply(joined(chunks, length), host, latin1);
      return { json, etag: reply.headers.get('etag'), lastModified: reply.headers.get('last-modified') };
    } catch (error) {
      const cause = stop.signal.aborted ? stop.signal.reason : explain(error, host);
      stop.abort();
      throw cause;
    } finally {
      clearTimeout(silence);
    }
  }

  return async (registry, path, options = {}) => {
    const health = healthOf(registry);
    if (health.cause) throw health.cause;
    const stop = new AbortController();
    health.open.add(stop);
    try {
      const reply = await send(registry, path, options, stop);
      health.failures = 0;
      return reply;
    } catch (error) {
      const failure = error as RegistryError;
      health.failures = failure.isPassing() ? health.failures + 1 : 0;
      if (health.failures >= FAILURES_UNTIL_DEAD && !health.cause) {
        health.cause = failure;
        for (const other of health.open) other.abort(failure);
      }
      throw failure;
    } finally {
      health.open.delete(stop);
    }
  };
}
