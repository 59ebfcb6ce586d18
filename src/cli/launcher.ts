// The `depquery` executable. It runs the bundle with the bytecode that the build saved for it. V8 refuses
// bytecode from another Node version and compiles the source as usual, so this can only save time.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';

export function compile(): Script {
  const filename = `${__dirname}/cli.cjs`;
  let cachedData: Buffer | undefined;
  try {
    cachedData = readFileSync(`${__dirname}/cli.bytecode`);
  } catch {
    // The build makes it by running this.
  }
  return new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
}

export function run(script: Script): void {
  script.runInThisContext()(createRequire(__filename), __filename);
}

if (require.main === module) run(compile());
