// Node reads and compiles all of a file before it runs any of it. So the command is one file with what every run
// needs, and a file for each part that is imported on demand. esbuild splits only ES modules, and into so many pieces
// that loading them costs what was saved. Rolldown joins its pieces again, as CommonJS, which Node starts faster.
import { basename } from 'node:path';
import { rolldown } from 'rolldown';

/** `pieces` are esbuild's output files. */
export async function writeCommand(pieces, entry) {
  const texts = new Map(pieces.map(({ path, text }) => [basename(path), text]));
  const bundle = await rolldown({
    input: entry,
    platform: 'node',
    treeshake: false,
    external: (id) => !texts.has(basename(id)),
    plugins: [{ resolveId: (id) => basename(id), load: (id) => texts.get(id) }],
  });
  await bundle.write({
    dir: 'dist',
    format: 'cjs',
    strict: true,
    // `require` is quicker to start than the loader behind `import()`.
    dynamicImportInCjs: false,
    entryFileNames: '[name].cjs',
    chunkFileNames: 'cli-[name].cjs',
    // Names stay, so that a stack trace can be read. One character beyond ASCII would double the source in memory.
    minify: { mangle: false, compress: false, codegen: { removeWhitespace: true, asciiOnly: true } },
  });
}
