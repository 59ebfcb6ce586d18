// Preloaded into a run, to report its peak memory in kB on a channel of its own.
const { readFileSync, writeSync } = require('node:fs');

/** On Linux, `maxRSS` starts from what the parent process had. */
function peak() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
}

if (require('node:worker_threads').isMainThread) process.on('exit', () => writeSync(3, String(peak())));
