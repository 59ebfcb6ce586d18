import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import registryFetch from 'npm-registry-fetch';
import { collect } from '../../dist/index.js';
import { packument, startFakeRegistry, withAbbreviated } from '../../test/support/fake-registry.js';
import { writeFiles } from '../../test/support/files.js';
import { toolCommand } from '../../test/support/tools.js';
import { realRegistry, storefront, WORK } from '../installs.js';
import { atMost, row, seconds, speedUp, table } from '../results.js';
import { depquery, measure, race } from '../timing.js';

const OLD_VERSIONS = 100;

const FORMS = { full: 'application/json', abbreviated: 'application/vnd.npm.install-v1+json' };

/** The real registry's replies for one name, fetched once. */
async function realPackument(name) {
  const replies = {};
  for (const [form, accept] of Object.entries(FORMS)) {
    const file = join(WORK, 'replies', `${name}.${form}.json`);
    if (!existsSync(file))
      writeFiles(dirname(file), {
        [basename(file)]: await (
          await registryFetch(name.replace('/', '%2f'), { registry: realRegistry(), headers: { accept } })
        ).buffer(),
      });
    replies[form] = JSON.parse(readFileSync(file, 'utf8'));
  }
  return withAbbreviated(replies.full, replies.abbreviated);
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
