// Once for all tests: the tools, a browser, a registry, and the monorepo installed in every layout.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import pMap from 'p-map';
import { ensureBrowser } from './browser.js';
import { PUBLISHED } from './catalog.js';
import { install, LAYOUTS, monorepo } from './layouts.js';
import { makeScratch } from './scratch-setup.js';
import { ensureTools, isolatedEnv } from './tools.js';
import { startVerdaccio } from './verdaccio.js';

export default async function setup({ provide }) {
  ensureTools();
  ensureBrowser();
  const { scratch, remove } = makeScratch();
  const { url, token, stop } = await startVerdaccio(join(scratch, 'verdaccio'), PUBLISHED);
  const teardown = () => {
    stop();
    remove();
  };

  const installOne = (layout) => {
    const home = join(scratch, layout, 'home-of-tester');
    mkdirSync(home, { recursive: true });
    return install(layout, join(scratch, layout, 'shop'), monorepo(LAYOUTS[layout].tool), {
      registry: url,
      env: isolatedEnv(home),
    });
  };
  await pMap(Object.keys(LAYOUTS), installOne, { concurrency: 3, stopOnError: false }).catch((error) => {
    teardown();
    throw error.errors[0];
  });
  provide('scratch', scratch);
  provide('verdaccio', { url, token });
  return teardown;
}
