// The real package manager is the judge of which registry is asked, and with which credential.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, test } from 'vitest';
import { folder, run } from '../support/index.js';
import { startLoggingRegistry } from '../support/logging-registry.js';
import { resolveWith, setUp } from './registry/ask.js';
import { certificateSettings, filesOfOthers, PLACES, READ_NPMRC } from './registry/places.js';

const DEPENDENCIES = { plain: '^1.0.0', '@one/pkg': '^1.0.0', '@two/pkg': '^1.0.0' };

async function expectSameRequests(expect, tool, makeCase, options) {
  const log = [];
  const registries = await Promise.all(['A', 'B'].map((label) => startLoggingRegistry(label, log, options)));
  const taken = () => [...new Set(log.splice(0))].sort();
  try {
    const { files, env, more } = makeCase(...registries);
    const dependencies = { ...DEPENDENCIES, ...more };
    const project = setUp(folder(), tool, {
      files: { ...filesOfOthers(tool, registries[1]), ...files },
      env,
      dependencies,
    });
    // Ours goes first, so that nothing that the manager writes can help it.
    const ours = await run(project.cwd, ['outdated'], project);
    const ourRequests = taken();
    const theirs = await resolveWith(tool, project);
    expect(theirs.code, theirs.stdout + theirs.stderr).toBe(0);
    expect(ourRequests, ours.stderr).toEqual(taken());
    expect(ourRequests).toHaveLength(Object.keys(dependencies).length);
  } finally {
    for (const registry of registries) registry.close();
  }
}

const CASES = PLACES.flatMap(([title, tools, makeCase]) => tools.map((tool) => [tool, title, makeCase]));

test.concurrent.for(CASES)('%s: %s', ([tool, , makeCase], { expect }) => expectSameRequests(expect, tool, makeCase));

describe('a registry with a certificate of its own', () => {
  let keys;
  let tls;
  beforeAll(() => {
    keys = folder();
    const subject = [
      '-subj',
      '/CN=test',
      '-addext',
      'subjectAltName=IP:127.0.0.1',
      '-addext',
      'basicConstraints=CA:FALSE',
    ];
    const files = ['-keyout', 'key.pem', '-out', 'cert.pem'];
    execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, ...files], {
      cwd: keys,
      stdio: 'ignore',
    });
    const [cert, key] = ['cert.pem', 'key.pem'].map((file) => readFileSync(join(keys, file)));
    tls = { cert, key, ca: cert, requestCert: true, rejectUnauthorized: false };
  });

  test.concurrent.for([...READ_NPMRC, 'yarn4'])('%s', (tool, { expect }) =>
    expectSameRequests(expect, tool, (registry) => certificateSettings(tool, registry, keys), { tls }),
  );
});
