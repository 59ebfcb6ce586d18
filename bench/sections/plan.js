import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { open } from '../../dist/index.js';
import { runProcess, runTool } from '../../test/support/tools.js';
import { storefront, WORK } from '../installs.js';
import { startReplayRegistry } from '../replay-registry.js';
import { atLeast, atMost, row, seconds, speedUp, table } from '../results.js';
import { depquery, manager, measure, race } from '../timing.js';

const CHANGES = [['react@19', 'react-dom@19'], ['eslint@9'], ['firebase@11']];
const LOCKING = {
  npm: { lockfile: 'package-lock.json', args: ['--package-lock-only', '--no-audit'] },
  pnpm12: { lockfile: 'pnpm-lock.yaml', args: ['--lockfile-only', '--no-frozen-lockfile'] },
};
const VERSIONS = 'packages.[kind = "installed" and not extraneous].(name + "@" + version)';

const versionsIn = async (options) => new Set(await (await open(options)).query(VERSIONS));

function difference(before, after) {
  const only = (one, other, sign) => [...one].filter((item) => !other.has(item)).map((item) => sign + item);
  return new Set([...only(after, before, '+'), ...only(before, after, '-')]);
}

async function withRegistry(delay, work) {
  const server = await startReplayRegistry(delay);
  const scratch = mkdtempSync(join(WORK, 'plan-'));
  const fresh = () => mkdtempSync(join(scratch, 'run-'));
  const coldEnv = () => {
    const cache = fresh();
    const registry = { npm_config_registry: server.url, pnpm_config_registry: server.url };
    return { ...process.env, ...registry, DEPQUERY_CACHE_DIR: cache, npm_config_cache: cache };
  };
  try {
    await work({ fresh, coldEnv });
  } finally {
    server.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The patch of a plan is applied to a copy of the storefront, and the package manager locks it. */
export function agreement() {
  return withRegistry(0, async ({ fresh, coldEnv }) => {
    table('A plan beside what is then locked', 'Manager', 'Change', 'Planned', 'Locked', 'Agreement');
    for (const [tool, { lockfile, args }] of Object.entries(LOCKING)) {
      for (const change of CHANGES) {
        const [cwd, env] = [fresh(), coldEnv()];
        for (const file of ['package.json', lockfile])
          copyFileSync(join(await storefront(tool), file), join(cwd, file));
        const before = await versionsIn({ cwd });
        const model = join(cwd, 'plan.json');
        const plan = await runProcess(depquery(), ['plan', ...change, '-o', model, '--format', 'patch'], { cwd, env });
        // A plan that stays blocked still says what the manager will lock, if that only warns.
        if (plan.code > 1) throw new Error(`plan ${change.join(' ')} exited with ${plan.code}:\n${plan.stderr}`);
        execFileSync('git', ['apply'], { cwd, input: plan.stdout });
        await runTool(tool, ['install', '--ignore-scripts', ...args], { cwd, env });
        const [planned, locked] = [await versionsIn({ model }), await versionsIn({ cwd })].map((after) =>
          difference(before, after),
        );
        const all = new Set([...planned, ...locked]);
        const others = [...all].filter((item) => planned.has(item) !== locked.has(item));
        const share = atLeast((100 * (all.size - others.length)) / all.size, 95, '%');
        row(tool, `\`${change.join(' ')}\``, planned.size, locked.size, share);
        for (const item of others) console.error(`Only ${planned.has(item) ? 'planned' : 'locked'}: ${item}`);
      }
    }
  });
}

export function plan() {
  return withRegistry(50, async ({ coldEnv: env }) => {
    const cwd = await storefront('npm');
    table(
      'A plan, with a cold cache and 50 ms of delay',
      'Change',
      '`depquery plan`',
      '`npm install --dry-run`',
      'Ratio',
      'Peak memory',
    );
    for (const change of CHANGES) {
      const npm = manager('npm12', 'install', '--dry-run', '--ignore-scripts', '--no-audit', ...change);
      const ours = [depquery('plan', ...change), { cwd, env }];
      // npm refuses the change that has blockers, where a plan goes on to lift them.
      const time = await race({ ours, theirs: [npm, { cwd, env, codes: [0, 1] }] }, 3);
      const { megabytes } = await measure(...ours);
      row(
        `\`${change.join(' ')}\``,
        seconds(time.ours),
        seconds(time.theirs),
        speedUp(time.ours, time.theirs, 2),
        atMost(megabytes, 400, ' MB'),
      );
    }
  });
}
