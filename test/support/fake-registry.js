// A small registry on loopback that follows npm's documented protocol, with faults on demand.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

const ABBREVIATED = 'application/vnd.npm.install-v1+json';

const replies = new WeakMap();

/** Gives a packument its abbreviated form. Both replies are made once, so that a benchmark does not time this server. */
export function withAbbreviated(full, abbreviated = { ...full, time: undefined }) {
  const reply = (value) => {
    const body = Buffer.from(JSON.stringify(value));
    return { body, etag: `"${createHash('sha1').update(body).digest('hex')}"` };
  };
  if (!replies.has(full)) replies.set(full, [reply(full), reply(abbreviated)]);
  return full;
}

/** `versions` maps each version to its extra manifest fields. The last one is `latest` unless `tags` says otherwise. */
export function packument(name, versions, tags = {}) {
  const list = Object.keys(versions);
  return {
    name,
    'dist-tags': { latest: list.at(-1), ...tags },
    versions: Object.fromEntries(list.map((version) => [version, { name, version, dist: {}, ...versions[version] }])),
    time: Object.fromEntries(list.map((version, at) => [version, new Date(Date.UTC(2020, 0, 1 + at)).toISOString()])),
  };
}

/**
 * `packages` is a list of packuments or a function from a name to one. `advisories` maps names to lists; without
 * it there is no audit endpoint. `faults` maps a name, `audit` or `*` to a handler that returns true if it answered.
 */
export async function startFakeRegistry({ packages = [], advisories, faults = {}, delay = 0, token } = {}) {
  const requests = [];
  const find = typeof packages === 'function' ? packages : (name) => packages.find((item) => item.name === name);
  const server = createServer(async (request, response) => {
    const isAudit = request.url.endsWith('/security/advisories/bulk');
    const name = isAudit ? 'audit' : decodeURIComponent(request.url.slice(1));
    const text = Buffer.concat(await request.toArray()).toString();
    const seen = { name, headers: request.headers, body: text ? JSON.parse(text) : null };
    requests.push(seen);
    if (delay) await sleep(delay);
    const send = (status, body, headers) => {
      seen.status = status;
      response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(body);
    };
    if ((faults[name] ?? faults['*'])?.(response, requests.filter((item) => item.name === name).length)) return;
    if (token && request.headers.authorization !== `Bearer ${token}`) return send(401, '{}');
    if (isAudit) {
      const asked = Object.entries(advisories ?? {}).filter(([key]) => key in seen.body);
      return advisories ? send(200, JSON.stringify(Object.fromEntries(asked))) : send(404, '{}');
    }
    const found = find(name);
    if (!found) return send(404, '{"error":"Not found"}');
    const { body, etag } = replies.get(withAbbreviated(found))[request.headers.accept?.includes(ABBREVIATED) ? 1 : 0];
    return request.headers['if-none-match'] === etag ? send(304, undefined, { etag }) : send(200, body, { etag });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    requests,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
