// The `depquery` executable. It runs the bundles with the bytecode that the build saved for them. V8 refuses
// bytecode from another Node version and compiles the source as usual, so this can only save time.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** By name. The build reads this to save their bytecode. */
export const scripts = new Map<string, Script>();
const loaded = new Map<string, unknown>();

function compile(name: string): Script {
  const filename = `${__dirname}/${name}.cjs`;
  let cachedData: Buffer | undefined;
  try {
    cachedData = readFileSync(`${__dirname}/${name}.bytecode`);
  } catch {
    // The build saves it only for the bundles that everyday commands use.
  }
  return new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
}

/** A bundle is one function expression: see scripts/build.js. */
export function run(name: string): unknown {
  if (!scripts.has(name)) scripts.set(name, compile(name));
  const module = { exports: {} };
  scripts.get(name)?.runInThisContext()(requireFromBundle, module, module.exports, __filename, __dirname);
  return module.exports;
}

function requireFromBundle(id: string): unknown {
  if (!id.startsWith('./vendor-')) return require(id);
  if (!loaded.has(id)) loaded.set(id, run(id.slice('./'.length, -'.cjs'.length)));
  return loaded.get(id);
}

if (require.main === module) run('cli');
