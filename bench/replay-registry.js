// The real registry's replies on loopback. Each is fetched once and kept, so later runs ask the real one nothing.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import registryFetch from 'npm-registry-fetch';
import { writeFiles } from '../test/support/files.js';
import { realRegistry, WORK } from './installs.js';

const FORMS = { full: 'application/json', abbreviated: 'application/vnd.npm.install-v1+json' };

let registry;

export async function realReply(name, form) {
  const file = `${name}.${form}.json`;
  if (!existsSync(join(WORK, 'replies', file))) {
    registry ??= realRegistry();
    const reply = await registryFetch(name.replace('/', '%2f'), { registry, headers: { accept: FORMS[form] } });
    writeFiles(join(WORK, 'replies'), { [file]: await reply.buffer() });
  }
  return readFileSync(join(WORK, 'replies', file));
}

/** It has documents only: no tarballs, and no audit endpoint. */
export async function startReplayRegistry(delay = 0) {
  const server = createServer(async ({ url, headers }, response) => {
    const name = decodeURIComponent(url.slice(1));
    const form = headers.accept?.includes(FORMS.abbreviated) ? 'abbreviated' : 'full';
    const isName = /^(@[\w.-]+\/)?\w[\w.-]*$/.test(name);
    const [body] = await Promise.all([isName && realReply(name, form).catch(() => null), sleep(delay)]);
    response.writeHead(body ? 200 : 404, { 'content-type': 'application/json' }).end(body || '{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}
