// A registry on loopback that package managers can install from, and that gains releases when a test says so.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { create } from 'tar';
import { packument, startFakeRegistry } from './fake-registry.js';
import { folder } from './index.js';

const tarballs = new Map();

function tarballOf(manifest) {
  const key = JSON.stringify(manifest);
  if (!tarballs.has(key)) {
    const cwd = join(folder({ package: manifest }));
    tarballs.set(key, create({ cwd, gzip: true, portable: true, sync: true }, ['package']).read());
  }
  return tarballs.get(key);
}

/** `releases` is `{ 'name@1.0.0': fields }`, lowest first. One with `later: true` comes with `publishTheRest`. */
export async function startGrowingRegistry(releases, options = {}) {
  const faults = {};
  let packages = [];
  const server = await startFakeRegistry({
    ...options,
    faults,
    packages: (name) => packages.find((item) => item.name === name),
  });

  function publish(withLater) {
    const byName = new Map();
    for (const [label, { later, ...fields }] of Object.entries(releases)) {
      const at = label.lastIndexOf('@');
      const [name, version] = [label.slice(0, at), label.slice(at + 1)];
      if (later && !withLater) continue;
      const bytes = tarballOf({ name, version, ...fields });
      const path = `${name}/-/${name.split('/').at(-1)}-${version}.tgz`;
      faults[path] = (response) => response.end(bytes);
      const hash = (algorithm, encoding) => createHash(algorithm).update(bytes).digest(encoding);
      const dist = {
        tarball: server.url + path,
        integrity: `sha512-${hash('sha512', 'base64')}`,
        shasum: hash('sha1', 'hex'),
      };
      byName.set(name, { ...byName.get(name), [version]: { ...fields, dist } });
    }
    packages = [...byName].map(([name, versions]) => packument(name, versions));
  }

  publish(false);
  return { ...server, publishTheRest: () => publish(true) };
}
