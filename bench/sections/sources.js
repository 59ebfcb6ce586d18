import { collect } from '../../dist/index.js';
import { edgesBesideYarn, edgesUnlikeNode, lockfileDifferences } from '../../test/support/oracles.js';
import { storefront } from '../installs.js';
import { atMost, row, seconds, table } from '../results.js';
import { depquery, race } from '../timing.js';
import { GRAPH_QUERY } from './speed.js';

const LAYOUTS = ['npm', 'pnpm', 'pnpm-hoisted', 'yarn1', 'yarn4', 'yarn4-pnpm', 'pnp', 'bun', 'bun-isolated'];

async function edgesUnlikeYarn(cwd, model) {
  const { ours, yarns } = await edgesBesideYarn(cwd, model);
  return [...ours.filter((line) => !yarns.includes(line)), ...yarns.filter((line) => !ours.includes(line))];
}

export async function sources() {
  table(
    'Every install and its lockfile',
    'Install',
    'Edges',
    "Unlike Node's or Yarn's",
    "Unlike the lockfile's",
    'Graph query',
    'From the lockfile',
  );
  for (const layout of LAYOUTS) {
    const cwd = await storefront(layout);
    const model = await collect({ cwd, sizes: false });
    const wrong = layout === 'pnp' ? await edgesUnlikeYarn(cwd, model) : edgesUnlikeNode(cwd, model);
    const unlocked = lockfileDifferences(model, await collect({ cwd, lockfile: true }));
    for (const line of [...wrong, ...unlocked].slice(0, 10)) console.error(line);
    const time = await race(
      {
        disk: [depquery('query', GRAPH_QUERY), { cwd }],
        lockfile: [depquery('query', GRAPH_QUERY, '--lockfile'), { cwd }],
      },
      3,
    );
    const edges = model.packages.flatMap(({ deps }) => deps).length;
    row(
      layout,
      edges,
      atMost(wrong.length, 0, ''),
      atMost(unlocked.length, 0, ''),
      layout === 'pnp' ? atMost(time.disk, 2, ' s') : seconds(time.disk),
      atMost(time.lockfile, 1, ' s'),
    );
  }
}
