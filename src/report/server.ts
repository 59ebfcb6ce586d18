// The local server. It has five routes, and reads no path from a request.

import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Plan } from '../../prepare/plan/types.js';
import { DepqueryError, messageOf } from '../base/errors.js';
import { causeOf, errorCode } from '../io/text.js';
import { withoutCredentials } from '../model/redact/secrets.js';
import type { PlanRequest } from '../session/plan/request.js';

export const DEFAULT_PORT = 8125;
const PORTS_TO_TRY = 50;
const HOST = '127.0.0.1';

export interface Site {
  page(): Promise<string>;
  /** Collects a topic for the pages that follow. */
  add(topic: 'registry' | 'imports'): Promise<void>;
  plan(request: PlanRequest, workspace: string | undefined): Promise<Plan>;
}

export interface RunningServer {
  url: string;
  /** Tells every open page to load again. */
  reload(): void;
}

const HEADERS = {
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
  'content-security-policy': "frame-ancestors 'none'",
};

function send(response: ServerResponse, status: number, body: string, type = 'text/plain'): void {
  response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
}

/** A port that was asked for must be that one; the default moves on to the next free one. */
async function listen(server: Server, wanted: number | undefined): Promise<number> {
  for (let port = wanted ?? DEFAULT_PORT; ; port++) {
    try {
      await once(server.listen(port, HOST), 'listening');
      return (server.address() as AddressInfo).port;
    } catch (error) {
      const busy = errorCode(error) === 'EADDRINUSE';
      if (busy && wanted === undefined && port < DEFAULT_PORT + PORTS_TO_TRY) continue;
      throw new DepqueryError(
        `Port ${port} cannot be used (${busy ? 'it is busy' : causeOf(error)}). Choose another with --port.`,
      );
    }
  }
}

export async function startServer(site: Site, wantedPort: number | undefined): Promise<RunningServer> {
  const listeners = new Set<ServerResponse>();
  const reload = (): void => {
    for (const listener of listeners) listener.write('data: reload\n\n');
  };

  async function respond({ method, url = '', headers }: IncomingMessage, response: ServerResponse): Promise<void> {
    // Another name for this address means a web page has pointed its own domain here.
    if (!/^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(headers.host ?? ''))
      return send(response, 403, 'Unknown host.');
    const route = `${method === 'HEAD' ? 'GET' : method} ${url.split('?')[0]}`;
    if (route === 'GET /') return send(response, 200, await site.page(), 'text/html');
    if (route === 'GET /events') {
      listeners.add(response.on('close', () => listeners.delete(response)));
      response.writeHead(200, { ...HEADERS, 'content-type': 'text/event-stream' }).flushHeaders();
      return;
    }
    if (!['POST /registry', 'POST /imports', 'POST /plan'].includes(route)) return send(response, 404, 'Not found.');
    // No other site can set this header without asking first, and we never say yes.
    if (headers['x-depquery'] === undefined) return send(response, 403, 'Only the explorer may ask for this.');
    if (route === 'POST /plan') {
      const asked = new URLSearchParams(url.split('?')[1]);
      const request = { packages: asked.getAll('package'), remove: asked.getAll('remove') };
      const plan = await site.plan(request, asked.get('workspace') ?? undefined);
      return send(response, 200, JSON.stringify(plan), 'application/json');
    }
    await site.add(route === 'POST /registry' ? 'registry' : 'imports');
    send(response, 200, 'Done.');
    reload();
  }

  const server = createServer((request, response) => {
    respond(request, response).catch((error: unknown) => send(response, 500, withoutCredentials(messageOf(error))));
  });
  return { url: `http://${HOST}:${await listen(server, wantedPort)}/`, reload };
}
