// One request to a registry: trying it again, and giving up on a registry that is down.

import { STATUS_CODES } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import registryFetch from 'npm-registry-fetch';
import { DepqueryError, messageOf } from '../base/errors.js';
import { isObject, memoize } from '../base/util.js';
import { checkSize, SIZE_LIMITS } from '../io/limits.js';
import { decodeText, errorCode } from '../io/text.js';
import { withoutCredentials } from '../model/redact/secrets.js';
import { RegistryError } from './error.js';
import type { RegistrySettings, Route } from './settings.js';

export interface Reply {
  /** Null when the registry says that the cached copy still holds. */
  json: Record<string, unknown> | null;
  etag: string | null;
  lastModified: string | null;
}

export interface RequestOptions {
  headers?: Record<string, string>;
  body?: unknown;
  /** Takes what is not needed out of the reply's text, before it is parsed. */
  trim?(text: string): string;
  /** In place of the registry's own setting. */
  silenceMs?: number;
}

export type Request = (route: Route, path: string, options?: RequestOptions) => Promise<Reply>;

export const CONCURRENCY = 24;
/** After this many failures in a row the registry is taken for dead, and nothing more is asked of it. */
const FAILURES_UNTIL_DEAD = 12;
const FIRST_WAIT_MS = 200;
const LONGEST_OWN_WAIT_MS = 1000;
/** A registry that asks for a longer wait than this has failed. */
const LONGEST_WAIT_MS = 30_000;

/** `Retry-After` is a number of seconds or a date. */
function waitAskedFor(headers: Record<string, string[]> | undefined): number | undefined {
  const [text = ''] = headers?.['retry-after'] ?? [];
  const waitMs = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return Number.isNaN(waitMs) ? undefined : Math.max(0, waitMs);
}

function tokenHint({ authorization, withheld }: Route): string {
  if (withheld) return '; your token for it was not sent, because it names a variable that is not set';
  return authorization ? '; check your token for it' : "; your package manager's settings send it no token";
}

function explain(error: unknown, route: Route): RegistryError {
  if (error instanceof DepqueryError) return new RegistryError(error.message.replace(/\.$/, ''));
  const { host } = new URL(route.url);
  const { statusCode: status, headers } = error as { statusCode?: number; headers?: Record<string, string[]> };
  if (status === undefined) {
    // Such a message quotes the header.
    if (/legal HTTP header/.test(messageOf(error)))
      return new RegistryError(`your token for ${host} has a character that cannot be sent`);
    return new RegistryError(
      `${host} cannot be reached (${errorCode(error) ?? withoutCredentials(messageOf(error))})`,
      0,
    );
  }
  const waitMs = waitAskedFor(headers);
  const tooLong = (waitMs ?? 0) > LONGEST_WAIT_MS ? `, and asks for a wait of over ${LONGEST_WAIT_MS / 1000} s` : '';
  const hint = status === 401 || status === 403 ? tokenHint(route) : tooLong;
  return new RegistryError(`${host} answered ${status} ${STATUS_CODES[status] ?? ''}${hint}`, status, waitMs);
}

/** npm's own audit endpoint has sent gzip without saying so. */
function unzipped(bytes: Buffer, host: string): Buffer {
  try {
    const isZipped = bytes[0] === 0x1f && bytes[1] === 0x8b;
    return isZipped ? gunzipSync(bytes, { maxOutputLength: SIZE_LIMITS['registry reply'] }) : bytes;
  } catch {
    throw new DepqueryError(`${host} sent compressed data that is damaged or too large`);
  }
}

function parseReply(body: Buffer, host: string, trim: RequestOptions['trim']): Record<string, unknown> {
  const text = decodeText(unzipped(body, host));
  let json: unknown;
  try {
    json = JSON.parse(trim?.(text) ?? text);
  } catch {
    throw new DepqueryError(
      `${host} sent ${/^\s*</.test(text) ? 'a web page, perhaps a login page,' : 'something'} that is not JSON`,
    );
  }
  if (!isObject(json)) throw new DepqueryError(`${host} sent JSON that is not an object`);

  return json;
}

export function createRequest({ connectionTo, retries, silenceMs: usualSilence }: RegistrySettings): Request {
  const connectionOptions = memoize((registry: string) => {
    const url = new URL(registry);
    const { proxy, ca, cert, key, strictSsl } = connectionTo(url);
    if (proxy?.includes('${')) throw new DepqueryError('the proxy setting names a variable that is not set');
    // The library would fall back on the proxy variables, which not every manager reads.
    const noProxy = proxy === undefined ? [url.hostname] : [];
    return {
      proxy: proxy && (proxy.includes('://') ? proxy : `http://${proxy}`),
      noProxy,
      ca,
      cert,
      key,
      strictSSL: strictSsl,
    };
  });
  const healthOf = memoize((_registry: string) => ({
    failures: 0,
    cause: null as RegistryError | null,
    open: new Set<AbortController>(),
  }));

  async function send(
    route: Route,
    path: string,
    { headers, body, trim, silenceMs = usualSilence }: RequestOptions,
    stop: AbortController,
  ): Promise<Reply> {
    const { url, authorization } = route;
    const { host } = new URL(url);
    const silence = setTimeout(() => {
      stop.abort(
        new RegistryError(
          `${host} was silent for ${silenceMs / 1000} s; your package manager's timeout setting allows longer`,
          0,
          Infinity,
        ),
      );
    }, silenceMs);
    try {
      const options = {
        ...connectionOptions(url),
        registry: url,
        headers: { ...headers, ...(authorization && { authorization }) },
        userAgent: 'depquery',
        retry: { retries: 0 },
        body,
        method: body ? 'POST' : 'GET',
        maxSockets: CONCURRENCY,
      };
      const reply = await registryFetch(url + path, { ...options, timeout: 2 ** 31 - 1, signal: stop.signal });
      checkSize(Number(reply.headers.get('content-length')), 'registry reply', `The reply of ${host}`);
      const chunks: Buffer[] = [];
      let length = 0;
      for await (const chunk of reply.body) {
        silence.refresh();
        length += chunk.length;
        checkSize(length, 'registry reply', `The reply of ${host}`);
        chunks.push(chunk);
      }
      const json = reply.status === 304 ? null : parseReply(Buffer.concat(chunks.splice(0)), host, trim);
      return { json, etag: reply.headers.get('etag'), lastModified: reply.headers.get('last-modified') };
    } catch (error) {
      const cause = stop.signal.aborted ? stop.signal.reason : explain(error, route);
      stop.abort();
      throw cause;
    } finally {
      clearTimeout(silence);
    }
  }

  /** Every request only reads, the audit's POST too, so any may be repeated. */
  async function persist(route: Route, path: string, options: RequestOptions): Promise<Reply> {
    const health = healthOf(route.url);
    for (let attempt = 0; ; attempt++) {
      if (health.cause) throw health.cause;
      const stop = new AbortController();
      health.open.add(stop);
      try {
        return await send(route, path, options, stop);
      } catch (error) {
        const failure = error as RegistryError;
        const waitMs = failure.waitMs ?? Math.min(FIRST_WAIT_MS * 3 ** attempt, LONGEST_OWN_WAIT_MS);
        if (health.cause || !failure.isPassing() || attempt >= retries || waitMs > LONGEST_WAIT_MS) throw failure;
        await sleep(waitMs);
      } finally {
        health.open.delete(stop);
      }
    }
  }

  return async (route, path, options = {}) => {
    const health = healthOf(route.url);
    try {
      const reply = await persist(route, path, options);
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
    }
  };
}
