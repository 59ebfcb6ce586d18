import { toolCommand } from '../../test/support/tools.js';
import { storefront } from '../installs.js';
import { atMost, row, seconds, speedUp, table } from '../results.js';
import { depquery, measure, race, script } from '../timing.js';

export const GRAPH_QUERY = 'packages.group(=>name).[value.size() > 1].key';

export async function speed() {
  const cwd = await storefront('npm');
  const here = (command, options) => [command, { cwd, ...options }];
  const qnm = (...args) => here(script('peers/node_modules/qnm/bin/qnm', ...args));
  const time = await race({
    query: here(depquery('query', GRAPH_QUERY)),
    why: here(depquery('why', 'ms')),
    scan: here(script('bare-scan.cjs')),
    size: here(depquery('size')),
    walk: here(script('bare-scan.cjs', 'files')),
    npmQuery: here([...toolCommand('npm'), 'query', '*']),
    npmExplain: here([...toolCommand('npm'), 'explain', 'ms']),
    qnmDoctor: qnm('doctor'),
    qnmOne: qnm('ms', '--no-remote'),
    tools: here(script('peers/node-modules-tools.js')),
  });

  table('Beside other tools', 'depquery', 'Time', 'Peer', 'Time', 'Ratio');
  const beside = (label, ours, peer, theirs, ratio) => row(label, seconds(ours), peer, seconds(theirs), ratio);
  const faster = (label, ours, peer, theirs, least) => beside(label, ours, peer, theirs, speedUp(ours, theirs, least));
  faster('graph query', time.query, "`npm query '*'`", time.npmQuery, 5);
  beside('graph query', time.query, 'bare manifest scan', time.scan, atMost(time.query / time.scan, 1.6, 'x the time'));
  faster('graph query', time.query, '`qnm doctor`', time.qnmDoctor);
  faster('`why ms`', time.why, '`npm explain ms`', time.npmExplain, 5);
  beside('`why ms`', time.why, 'bare manifest scan', time.scan, atMost(time.why / time.scan, 1.6, 'x the time'));
  faster('`why ms`', time.why, '`qnm ms`', time.qnmOne);
  beside('`size`', time.size, 'bare walk, one thread', time.walk, atMost(time.size / time.walk, 1.25, 'x the time'));
  faster('`size`', time.size, 'node-modules-tools', time.tools, 10);

  for (const [tool, least] of [['pnpm', 2], ['yarn1', 2], ['bun']]) {
    const options = { cwd: await storefront(tool) };
    const { ours, theirs } = await race({
      ours: [depquery('why', 'ms'), options],
      theirs: [[...toolCommand(tool), 'why', 'ms'], options],
    });
    faster(`\`why ms\`, ${tool} install`, ours, `\`${tool.replace('1', '')} why ms\``, theirs, least);
  }

  table('Peak memory', 'Command', 'Memory');
  for (const args of [['query', GRAPH_QUERY], ['why', 'ms'], ['size']]) {
    row(`\`${args[0]}\``, atMost((await measure(depquery(...args), { cwd })).megabytes, 200, ' MB'));
  }
}
