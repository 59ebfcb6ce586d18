// Node saves a file's bytecode before it runs the file, so it saves either no function or all of them. Saved after a
// run, the bytecode has just the functions that were called, and loads in a third of the time.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { writeAtomically } from '../io/write.js';

/**
 * V8 checks only the length of the source, and it crashes on damaged bytecode. So a cache holds the whole source, and
 * then the bytecode twice. Comparing two copies is quicker than loading a module that has a checksum.
 */
function bytecodeFor(source: Buffer, cacheFile: string): Buffer | undefined {
  try {
    const saved = readFileSync(cacheFile);
    const middle = (source.length + saved.length) >> 1;
    const bytecode = saved.subarray(source.length, middle);
    const isSound = source.equals(saved.subarray(0, source.length)) && bytecode.equals(saved.subarray(middle));
    return isSound ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a CommonJS file that lies beside the launcher, as `require` would. */
export function runCached(file: string, cacheFile: string, isWorthSaving: (exitCode: number) => boolean): void {
  const source = readFileSync(file);
  const cachedData = bytecodeFor(source, cacheFile);
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
  const script = new Script(wrapped, { filename: file, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    process.once('exit', (exitCode) => {
      try {
        if (!isWorthSaving(exitCode)) return;
        const bytecode = script.createCachedData();
        writeAtomically(cacheFile, Buffer.concat([source, bytecode, bytecode]));
      } catch {
        // Without a cache, the next run is only slower.
      }
    });
  }
  // The parts that load on demand require this file, and must get the copy that is running.
  const loaded = { id: file, filename: file, exports: {}, loaded: true } as NodeJS.Module;
  require.cache[file] = loaded;
  script.runInThisContext()(loaded.exports, require, loaded, file, dirname(file));
}
