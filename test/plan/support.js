import { onTestFinished } from 'vitest';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { folder, tree } from '../support/index.js';

/** `releases` is `{ name: { version: fields } }`. `installed` lists `name@version`, each at the top of node_modules. */
export function installedFrom(releases, root, installed, more) {
  const copies = installed.map((label) => {
    const [name, version] = label.split('@');
    const { dependencies, ...fields } = releases[name][version];
    return [label, { ...dependencies, $: fields }];
  });
  return folder(tree(root, Object.fromEntries(copies), { 'node_modules/.package-lock.json': '{}', ...more }));
}

export async function registryOf(releases, options) {
  const packages = Object.entries(releases).map(([name, versions]) => packument(name, versions));
  const server = await startFakeRegistry({ packages, ...options });
  onTestFinished(server.close);
  return server;
}
