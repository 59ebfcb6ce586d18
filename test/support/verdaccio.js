import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { create } from 'tar';
import { RELEASED_TODAY } from './catalog.js';
import { writeFiles } from './files.js';
import { TOOLS } from './installing.js';

const RELEASE_AGE = 10 * 24 * 60 * 60 * 1000;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function put(url, body, token) {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  const reply = await fetch(url, { method: 'PUT', headers, body: JSON.stringify(body) });
  if (!reply.ok) throw new Error(`${url}: ${reply.status} ${await reply.text()}`);
  return reply.json();
}

async function publish({ url, token }, folder, manifest, files) {
  const { name, version } = manifest;
  const { deprecated: _, ...packed } = manifest;
  const cwd = join(folder, 'packed', name, version);
  writeFiles(join(cwd, 'package'), { '.': packed, ...files });
  const tarball = await create({ cwd, gzip: true, portable: true }, ['package']).concat();
  const file = `${name.split('/').at(-1)}-${version}.tgz`;
  const digest = (algorithm, encoding) => createHash(algorithm).update(tarball).digest(encoding);
  const dist = {
    tarball: `${url}${name}/-/${file}`,
    shasum: digest('sha1', 'hex'),
    integrity: `sha512-${digest('sha512', 'base64')}`,
  };
  const body = {
    name,
    'dist-tags': { latest: version },
    versions: { [version]: { ...manifest, dist } },
    _attachments: { [file]: { data: tarball.toString('base64'), length: tarball.length } },
  };
  await put(url + name.replace('/', '%2f'), body, token);
}

/** Several package managers hold back young releases by default, and Verdaccio takes no date from a publisher. */
function backdate(folder, name) {
  const file = join(folder, 'storage', name, 'package.json');
  const stored = JSON.parse(readFileSync(file, 'utf8'));
  for (const [key, date] of Object.entries(stored.time)) stored.time[key] = new Date(Date.parse(date) - RELEASE_AGE);
  writeFileSync(file, JSON.stringify(stored));
}

/** A registry on loopback with no uplink. `@private/*` needs the token. */
export async function startVerdaccio(folder, published) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/`;
  writeFiles(folder, {
    'config.yaml': JSON.stringify({
      storage: './storage',
      auth: { htpasswd: { file: './htpasswd', algorithm: 'sha1' } },
      web: { enable: false },
      log: { type: 'stdout', level: 'fatal' },
      packages: {
        '@private/*': { access: '$authenticated', publish: '$authenticated' },
        '**': { access: '$all', publish: '$authenticated' },
      },
    }),
  });
  const args = [
    '--no-warnings',
    join(TOOLS, 'verdaccio', 'bin', 'verdaccio'),
    '--config',
    join(folder, 'config.yaml'),
    '--listen',
    url,
  ];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  try {
    for (let tries = 0; !(await fetch(`${url}-/ping`).catch(() => null)); tries++) {
      if (tries > 300 || child.exitCode !== null) throw new Error('Verdaccio did not start');
      await sleep(200);
    }
    const { token } = await put(`${url}-/user/org.couchdb.user:tester`, { name: 'tester', password: 'not-a-secret' });
    for (const [manifest, files] of published) await publish({ url, token }, folder, manifest, files);
    const names = new Set(published.map(([manifest]) => manifest.name));
    for (const name of names) if (!RELEASED_TODAY.includes(name)) backdate(folder, name);
    return { url, token, stop: () => child.kill() };
  } catch (error) {
    child.kill();
    throw error;
  }
}
