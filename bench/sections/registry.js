import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { collect } from '../../dist/index.js';
import { packument, startFakeRegistry, withAbbreviated } from '../../test/support/fake-registry.js';
import { storefront, WORK } from '../installs.js';
import { realReply } from '../replay-registry.js';
import { atMost, row, seconds, speedUp, table } from '../results.js';
import { depquery, manager, measure, race } from '../timing.js';

const OLD_VERSIONS = 100;

async function realPackument(name) {
  const [full, abbreviated] = [await realReply(name, 'full'), await realReply(name, 'abbreviated')];
  return withAbbreviated(JSON.parse(full), JSON.parse(abbreviated));
}

/** Real replies for the direct dependencies. The others get a made-up history, with their real manifest for bulk. */
async function packuments({ packages }) {
  const direct = new Map();
  for (const name of new Set(packages[0].deps.map((edge) => edge.aliasOf ?? edge.name)))
    direct.set(name, await realPackument(name));
  return (name) => {
    const copies = packages.filter((pkg) => pkg.name === name);
    const versions = [
      ...Array.from({ length: OLD_VERSIONS }, (_, at) => `0.0.${at}`),
      ...copies.map(({ version }) => version),
      '99.0.0',
    ];
    return (
      direct.get(name) ??
      packument(name, Object.fromEntries(versions.map((version) => [version, { ...copies[0]?.packageJson, version }])))
    );
  };
}

export async function registry() {
  const cwd = await storefront('npm');
  const server = await startFakeRegistry({
    packages: await packuments(await collect({ cwd, sizes: false })),
    delay: 50,
  });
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
        theirs: [manager('npm12', 'outdated'), { ...options, codes: [1] }],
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
