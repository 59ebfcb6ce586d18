// For tests that call the library in this process, against registries on loopback.
import { afterEach, beforeEach, vi } from 'vitest';
import { startFakeRegistry } from '../support/fake-registry.js';
import { environment } from '../support/index.js';

const started = [];

/** Gives each test of the file its own home and cache, and none of this machine's settings. */
export function isolateEachTest() {
  beforeEach(() => {
    const env = environment();
    for (const name of new Set([...Object.keys(process.env), ...Object.keys(env)])) vi.stubEnv(name, env[name]);
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    for (const registry of started.splice(0)) registry.close();
  });
}

export async function start(options) {
  const registry = await startFakeRegistry(options);
  started.push(registry);
  return registry;
}

export const asked = (registry) => registry.requests.map(({ name }) => name).sort();

/** The error of a call that must fail. */
export function errorOf(promise) {
  return promise.then(
    (result) => Promise.reject(new Error(`It answered: ${JSON.stringify(result)}`)),
    (error) => error,
  );
}

export const advisory = (id, severity, vulnerable_versions) => ({
  id,
  severity,
  vulnerable_versions,
  title: `Hole ${id}`,
  url: `https://example.test/GHSA-${id}`,
});
