// Runs the core of the tests under the newest LTS Node. The tests start the command with the Node that runs them.
import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { ensureInstalled, ltsNode, TOOLS } from '../test/support/tools.js';

const CORE = ['test/collect/', 'test/cli/', 'test/session/', 'test/registry/registry.test.js'];

ensureInstalled(dirname(TOOLS));
const args = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'unit', '--project', 'command', ...CORE];
process.exitCode = spawnSync(ltsNode(), args, { stdio: 'inherit' }).status ?? 1;
