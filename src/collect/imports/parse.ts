import { type ParseResult, type ParserOptions, parseSync } from 'oxc-parser';
import { DepqueryError } from '../../base/errors.js';
import { MARKUP_FILE, scriptsIn } from './embedded.js';
import { withoutIdleBlocks } from './prune.js';
import { type FoundImport, importsIn } from './syntax-tree.js';

export const SOURCE_FILE = /\.([cm]?[jt]s|[jt]sx)$/;

const LARGE_FILE = 200_000;
const MAY_IMPORT = /\b(?:require(?:\.resolve)?\s*\(|import\s*\(?|from)\s*["'`/]/;
const REQUIRE_CALL = /(?<![.\w$]|new\s)require(?=\s*\(\s*["'`/])/g;

function optionsFor(file: string): ParserOptions {
  const lang = /\.d\.[cm]?ts$/.test(file)
    ? 'dts'
    : /\.[cm]?ts$/.test(file)
      ? 'ts'
      : file.endsWith('.tsx')
        ? 'tsx'
        : 'jsx';
  return { lang, sourceType: 'unambiguous', preserveParens: false };
}

/** The parser recovers from what only breaks a rule, such as `return` at the top of a CommonJS file. */
function gaveUp(result: ParseResult): boolean {
  return result.errors.length > 0 && result.program.body.length === 0;
}

/**
 * Building the syntax tree in JavaScript costs far more than parsing. The parser lists `import` and
 * `import()` without it, so `require(` is respelt as `import (`, which is just as long. Null if that is not enough.
 */
export function quickImports(file: string, text: string): FoundImport[] | null {
  if (
    /\.[cm]?tsx?$/.test(file) ||
    text.includes('require.resolve') ||
    /\(\s*(\w+\s*,\s*)*require\s*[,)]|function require\b/.test(text)
  )
    return null;
  const { module, errors } = parseSync(file, text.replace(REQUIRE_CALL, 'import '), optionsFor(file));
  if (errors.length > 0) return null;
  const requests = [
    ...module.staticImports.map(({ moduleRequest }) => moduleRequest),
    ...module.staticExports.flatMap(({ entries }) => entries.flatMap(({ moduleRequest }) => moduleRequest ?? [])),
    ...module.dynamicImports.flatMap(({ moduleRequest: { start, end } }) => {
      const value = /^(["'`])([^"'`\\$]*)\1$/.exec(text.slice(start, end))?.[2];
      return value === undefined ? [] : [{ start, value }];
    }),
  ];
  return [...new Map(requests.map(({ start, value }) => [start, value]))]
    .map(([offset, specifier]) => ({ specifier, offset, inTry: false, typeOnly: false, lazy: false, loads: true }))
    .sort((a, b) => a.offset - b.offset);
}

/** `firstLine` is where the text starts in its file. */
function programOf(file: string, text: string, firstLine = (): number => 1): unknown {
  const options = optionsFor(file);
  let result = parseSync(file, text, options);
  // Flow's annotations are mostly TypeScript's too.
  const asTypeScript =
    options.lang === 'jsx' && gaveUp(result) ? parseSync(file, text, { ...options, lang: 'tsx' }) : null;
  if (asTypeScript && !gaveUp(asTypeScript)) result = asTypeScript;
  if (gaveUp(result)) {
    const [{ message, labels }] = result.errors;
    throw new DepqueryError(`${message} at line ${firstLine() - 1 + lineAt(text, labels[0]?.start ?? 0)}`);
  }
  return result.program;
}

export function exactImports(file: string, text: string): FoundImport[] {
  const { lang } = optionsFor(file);
  return importsIn(programOf(file, text), lang !== 'jsx', lang === 'dts');
}

/** A name that the script uses only as a type may be a value in the template, so only `import type` counts as such. */
function embeddedImports(file: string, text: string): FoundImport[] {
  return scriptsIn(file, text)
    .filter((script) => MAY_IMPORT.test(script.text))
    .flatMap((script) => {
      const program = programOf(file + script.extension, script.text, () => lineAt(text, script.offset));
      return importsIn(program, false, false).map((item) => ({ ...item, offset: item.offset + script.offset }));
    });
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** `inTry`, `typeOnly` and `lazy` are worked out only in files where some specifier `needsDetail`. */
export function findImports(file: string, text: string, needsDetail: (specifier: string) => boolean): FoundImport[] {
  if (!MAY_IMPORT.test(text)) return [];
  if (MARKUP_FILE.test(file)) return embeddedImports(file, text);
  if (text.length > LARGE_FILE && /\.[cm]?js$/.test(file)) {
    // The tokenizer guesses at `/`, and knows no JSX. If it cut in the wrong place, the whole text is parsed.
    const pruned = parseSync(file, withoutIdleBlocks(text), optionsFor(file));
    if (pruned.errors.length === 0) return importsIn(pruned.program, false, false);
  }
  const quick = quickImports(file, text);
  return quick && !quick.some(({ specifier }) => needsDetail(specifier)) ? quick : exactImports(file, text);
}
