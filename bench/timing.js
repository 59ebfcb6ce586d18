// Whole processes, timed in turn, so that a slow moment of the machine hits them all alike.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { REPOSITORY } from '../test/support/installing.js';
import { nodePath } from '../test/support/nodes.js';
import { toolCommand } from '../test/support/tools.js';

export const RUNS = Number(process.env.DEPQUERY_BENCH_RUNS ?? 7);
const BENCH = join(REPOSITORY, 'bench');

/** Every contender runs on this version of Node. */
export const NODE = 24;

export function benchNode() {
  return nodePath(NODE);
}

/** A package manager's command. One that is not a program of its own has a Node and a script. */
export function manager(tool, ...args) {
  const [program, file] = toolCommand(tool);
  return [...(file ? [benchNode(), file] : [program]), ...args];
}

export function depquery(...args) {
  return [benchNode(), join(REPOSITORY, 'dist', 'depquery.cjs'), ...args];
}

export function script(file, ...args) {
  return [benchNode(), join(BENCH, file), ...args];
}

/** `codes` are the exit codes of a run that did its job. `input` is a `text` for stdin, which stays open `until` the output has that. */
async function runOnce([program, ...args], { codes = [0], env, input, ...options }) {
  const start = performance.now();
  const child = spawn(program, args, {
    ...options,
    env: typeof env === 'function' ? env() : env,
    stdio: [input ? 'pipe' : 'ignore', 'pipe', 'pipe', 'pipe'],
  });
  child.stdout.resume();
  if (input) child.stdin[input.until ? 'write' : 'end'](input.text);
  if (input?.until) child.stdout.on('data', (chunk) => chunk.includes(input.until) && child.stdin.end());
  const [[code], stderr, extra] = await Promise.all([
    once(child, 'close'),
    child.stderr.toArray(),
    child.stdio[3].toArray(),
  ]);
  if (!codes.includes(code)) throw new Error(`${args.join(' ')} exited with ${code}:\n${stderr.join('')}`);
  return { seconds: (performance.now() - start) / 1000, extra: extra.join('') };
}

export function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** `contenders` maps a name to `[command, options]`. Gives each one's median seconds, after a round to warm up. */
export async function race(contenders, runs = RUNS) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round <= runs; round++) {
    // Whoever runs after a heavy peer starts at a disadvantage, so the order changes.
    const order = round % 2 === 0 ? Object.entries(contenders) : Object.entries(contenders).reverse();
    for (const [name, [command, options]] of order) {
      const { seconds } = await runOnce(command, options);
      if (round > 0) times[name].push(seconds);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

/** One run of a Node command, with its peak memory. `openFiles` is a limit for it, where a shell can set one. */
export async function measure([node, ...args], { openFiles, ...options }) {
  const limit =
    openFiles && process.platform !== 'win32' ? ['sh', '-c', `ulimit -n ${openFiles} && exec "$@"`, 'sh'] : [];
  const { seconds, extra } = await runOnce([...limit, node, '-r', join(BENCH, 'peak-memory.cjs'), ...args], options);
  return { seconds, megabytes: (Number(extra) * 1024) / 1e6 };
}
