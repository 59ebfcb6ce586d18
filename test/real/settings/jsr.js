import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';

/** A JSR on loopback. `sources` maps each name to the one module of its one version, 1.0.0. */
export async function startJsr(sources) {
  const replies = new Map();
  for (const [name, source] of Object.entries(sources)) {
    const checksum = `sha256-${createHash('sha256').update(source).digest('hex')}`;
    const version = { exports: { '.': './mod.js' }, manifest: { '/mod.js': { size: source.length, checksum } } };
    replies.set(`/${name}/meta.json`, JSON.stringify({ versions: { '1.0.0': { createdAt: '2024-01-01T00:00:00Z' } } }));
    replies.set(`/${name}/1.0.0_meta.json`, JSON.stringify(version));
    replies.set(`/${name}/1.0.0/mod.js`, source);
  }
  const server = createServer(({ url }, response) => {
    const type = url.endsWith('.js') ? 'text/javascript' : 'application/json';
    response.writeHead(replies.has(url) ? 200 : 404, { 'content-type': type }).end(replies.get(url));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, stop: () => server.close() };
}
