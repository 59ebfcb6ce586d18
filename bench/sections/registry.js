import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { collect } from '../../dist/index.js';
import { packument, startFakeRegistry } from '../../test/support/fake-registry.js';
import { toolCommand } from '../../test/support/tools.js';
import { storefront, WORK } from '../installs.js';
import { atMost, row, seconds, speedUp, table } from '../results.js';
import { depquery, measure, race } from '../timing.js';

const OLD_VERSIONS = 100;

/** Made-up history around each installed package, with its real manifest for bulk: about 150 kB a reply. */
function packuments({ packages }) {
  const make = (name) => {
    const copies = packages.filter((pkg) => pkg.name === name);
    const old = Array.from({ length: OLD_VERSIONS }, (_, at) => `0.0.${at}`);
    const versions = [...old, ...copies.map(({ version }) => version), '99.0.0'];
    return packument(
      name,
      Object.fromEntries(versions.map((version) => [version, { ...copies[0]?.packageJson, version }])),
    );
  };
  const direct = new Map(packages[0].deps.map(({ name, aliasOf }) => [aliasOf ?? name, make(aliasOf ?? name)]));
  return (name) => direct.get(name) ?? make(name);
}

export async function registry() {
  const cwd = await storefront('npm');
  const server = await startFakeRegistry({ packages: packuments(await collect({ cwd, sizes: false })), delay: 50 });
  const caches = mkdtempSync(join(WORK, 'caches-'));
  const withCache = (folder) => ({
    ...process.env,
    DEPQUERY_CACHE_DIR: folder,
    npm_config_cache: folder,
    npm_config_registry: server.url,
  });
  const cold = () => withCache(mkdtempSync(join(caches, 'cold-')));
  try {
    table('Registry on loopback, with 50 ms of delay', 'Cache', '`depquery outdated`', '`npm outdated`', 'Ratio');
    for (const [label, env, least] of [
      ['cold', cold, 2],
      ['warm', withCache(caches), 4],
    ]) {
      const options = { cwd, env, codes: [0] };
      const { ours, theirs } = await race({
        ours: [depquery('outdated'), options],
        theirs: [[...toolCommand('npm'), 'outdated'], { ...options, codes: [1] }],
      });
      row(label, seconds(ours), seconds(theirs), speedUp(ours, theirs, least));
    }
    server.requests.length = 0;
    const all = await measure(depquery('outdated', '--all'), { cwd, env: cold });
    console.log(
      `\n\`outdated --all\`, cold, ${server.requests.length} names: ${seconds(all.seconds)}, ${atMost(all.megabytes, 400, ' MB')}.`,
    );
  } finally {
    server.close();
    rmSync(caches, { recursive: true, force: true });
  }
}
