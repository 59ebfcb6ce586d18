// Runs the core of the tests under the newest LTS Node. The tests start the command with the Node that runs them.
import { spawnSync } from 'node:child_process';
import { LTS, nodePath } from '../test/support/nodes.js';
import { ensureTools } from '../test/support/tools.js';

const CORE = ['test/collect/', 'test/cli/', 'test/session/', 'test/registry/registry.test.js'];

ensureTools();
const args = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'unit', '--project', 'command', ...CORE];
process.exitCode = spawnSync(nodePath(LTS), args, { stdio: 'inherit' }).status ?? 1;
