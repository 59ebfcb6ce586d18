// A registry on loopback that has every package, and logs who was asked for what, with which Authorization.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { gzipSync } from 'node:zlib';
import { Header } from 'tar';

const HOUR_MS = 3_600_000;
const BLOCK = 512;

/** Each version, with its age in hours. */
const AGES = { '1.0.0': 24 * 400 };

function tarballOf(manifest) {
  const body = Buffer.from(JSON.stringify(manifest));
  const header = new Header({ path: 'package/package.json', size: body.length, mode: 0o644, type: 'File' });
  header.encode();
  return gzipSync(Buffer.concat([header.block, body], BLOCK * (Math.ceil(body.length / BLOCK) + 3)));
}

function packumentOf(name, base, ages) {
  const versionOf = (version) => {
    const tarball = tarballOf({ name, version });
    const dist = {
      tarball: `${base}${name}/-/${name.split('/').at(-1)}-${version}.tgz`,
      integrity: `sha512-${createHash('sha512').update(tarball).digest('base64')}`,
      shasum: createHash('sha1').update(tarball).digest('hex'),
    };
    return [version, { name, version, dist }];
  };
  const versions = Object.keys(ages);
  const times = versions.map((version) => [version, new Date(Date.now() - ages[version] * HOUR_MS).toISOString()]);
  const modified = times.at(-1)[1];
  return {
    name,
    modified,
    'dist-tags': { latest: versions.at(-1) },
    versions: Object.fromEntries(versions.map(versionOf)),
    time: { ...Object.fromEntries(times), modified },
  };
}

/**
 * Each request for a package's document adds `<label> <path> <authorization>` to `log`. It is a proxy too: it answers
 * for whichever host it is asked for, and never connects to that host. With `tls` it speaks HTTPS.
 */
export async function startLoggingRegistry(label, log, { ages = AGES, tls } = {}) {
  const protocol = tls ? 'https' : 'http';
  function answer(request, response) {
    const { origin, pathname } = new URL(request.url, `${protocol}://${request.headers.host}`);
    const path = decodeURIComponent(pathname);
    const [, folder, name, version] = /^(.*?\/)((?:@[^/]+\/)?[^/]+)(?:\/-\/.*-(\d[\d.]*)\.tgz)?$/.exec(path) ?? [];
    if (request.method !== 'GET' || !name) return response.writeHead(404).end();
    if (version) return response.end(tarballOf({ name, version }));
    const certified = request.socket.authorized ? ' with a certificate' : '';
    log.push(`${label} ${path} ${request.headers.authorization ?? 'none'}${certified}`);
    response.writeHead(200, { 'content-type': 'application/json' });
    return response.end(JSON.stringify(packumentOf(name, origin + folder, ages)));
  }
  const server = tls ? createSecureServer(tls, answer) : createServer(answer);
  server.on('connect', (_request, socket) => {
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    server.emit('connection', socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  return {
    url: `${protocol}://${host}/`,
    /** How .npmrc names it. */
    key: `//${host}/`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
