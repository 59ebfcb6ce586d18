// The `depquery` executable. It is a file of its own, because it decides how the rest is compiled.
import Module from 'node:module';
import { join } from 'node:path';
import { runCached } from './code-cache.js';

interface CompileCache {
  enableCompileCache(): unknown;
  getCompileCacheDir(): string | undefined;
}

const main = join(__dirname, 'cli.cjs');
const words = process.argv.slice(2);

// Node's cache serves the parts that load on demand. Node 20 has none, and it has no folder where it is turned off or
// cannot be written.
const { enableCompileCache, getCompileCacheDir } = Module as Partial<CompileCache>;
enableCompileCache?.();
const folder = getCompileCacheDir?.();

if (folder === undefined) require(main);
else {
  const command = /^[a-z]{1,20}$/.test(words[0] ?? '') ? words[0] : 'overview';
  // Only a run that did the command's work has compiled what later runs need.
  const asksForHelp = words.some((word) => ['-h', '--help', '--version'].includes(word));
  runCached(main, join(folder, `depquery-${command}`), (exitCode) => exitCode < 2 && !asksForHelp);
}
