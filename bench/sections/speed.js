import { storefront } from '../installs.js';
import { atMost, row, seconds, speedUp, table } from '../results.js';
import { depquery, manager, measure, race, script } from '../timing.js';

export const GRAPH_QUERY = 'packages.group(=>name).[value.size() > 1].key';

const beside = (label, ours, peer, theirs, ratio) => row(label, seconds(ours), peer, seconds(theirs), ratio);
const faster = (label, ours, peer, theirs, least) => beside(label, ours, peer, theirs, speedUp(ours, theirs, least));
const within = (label, ours, peer, theirs, most) =>
  beside(label, ours, peer, theirs, atMost(ours / theirs, most, 'x the time'));

async function besideNpm(cwd) {
  const here = (command) => [command, { cwd }];
  const qnm = (...args) => here(script('peers/node_modules/qnm/bin/qnm', ...args));
  const onOwnNode = ([, ...args]) => here([process.execPath, ...args]);
  const time = await race({
    query: here(depquery('query', GRAPH_QUERY)),
    why: here(depquery('why', 'ms')),
    scan: here(script('bare-scan.cjs')),
    size: here(depquery('size')),
    walk: here(script('bare-scan.cjs', 'files')),
    sbom: here(depquery('sbom')),
    npmQuery: here(manager('npm12', 'query', '*')),
    npmExplain: here(manager('npm12', 'explain', 'ms')),
    npmSbom: here(manager('npm12', 'sbom', '--sbom-format', 'cyclonedx')),
    qnmDoctor: qnm('doctor'),
    qnmOne: qnm('ms', '--no-remote'),
    tools: here(script('peers/node-modules-tools.js')),
    ownQuery: onOwnNode(depquery('query', GRAPH_QUERY)),
    ownScan: onOwnNode(script('bare-scan.cjs')),
  });
  faster('graph query', time.query, "`npm query '*'`", time.npmQuery, 7);
  within('graph query', time.query, 'bare manifest scan', time.scan, 1.6);
  faster(
    `graph query, Node ${Number.parseInt(process.versions.node, 10)}`,
    time.ownQuery,
    'bare manifest scan',
    time.ownScan,
  );
  faster('graph query', time.query, '`qnm doctor`', time.qnmDoctor);
  faster('`why ms`', time.why, '`npm explain ms`', time.npmExplain, 5);
  within('`why ms`', time.why, 'bare manifest scan', time.scan, 1.6);
  faster('`why ms`', time.why, '`qnm ms`', time.qnmOne);
  within('`size`', time.size, 'bare walk, one thread', time.walk, 1.25);
  faster('`size`', time.size, 'node-modules-tools', time.tools, 10);
  faster('`sbom`', time.sbom, '`npm sbom`', time.npmSbom, 3);
}

async function whyOn(layout, tool) {
  const options = { cwd: await storefront(layout) };
  return race({
    install: [depquery('why', 'ms'), options],
    lockfile: [depquery('why', 'ms', '--lockfile'), options],
    theirs: [manager(tool, 'why', 'ms'), options],
  });
}

export async function speed() {
  const cwd = await storefront('npm');
  table('Beside other tools', 'depquery', 'Time', 'Peer', 'Time', 'Ratio');
  await besideNpm(cwd);
  const pnpm = await whyOn('pnpm12', 'pnpm12');
  faster('`why ms`, pnpm install', pnpm.install, "pnpm 12's `why`", pnpm.theirs);
  within('`why ms --lockfile`', pnpm.lockfile, "pnpm 12's `why`", pnpm.theirs, 1.5);
  const pnp = await whyOn('pnp', 'yarn4');
  faster("`why ms`, Plug'n'Play", pnp.install, "Yarn 4's `why`", pnp.theirs, 1.5);
  const yarn = await whyOn('yarn1', 'yarn1');
  faster('`why ms`, Yarn 1 install', yarn.install, "Yarn 1's `why`", yarn.theirs, 2);
  const bun = await whyOn('bun', 'bun');
  faster('`why ms`, Bun install', bun.install, "Bun's `why`", bun.theirs);

  table('Peak memory', 'Command', 'Memory');
  for (const args of [['query', GRAPH_QUERY], ['why', 'ms'], ['size'], ['sbom']]) {
    row(`\`${args[0]}\``, atMost((await measure(depquery(...args), { cwd })).megabytes, 200, ' MB'));
  }
}
