// The scripts inside Vue, Svelte, Astro and HTML files.

export const MARKUP_FILE = /\.(vue|svelte|astro|html?)$/;

export interface Script {
  /** Where `text` starts in the file. */
  offset: number;
  text: string;
  /** The file extension that tells the parser its language. */
  extension: string;
}

interface ScriptTag extends Omit<Script, 'extension'> {
  attributes: string;
}

// A quoted value may hold `>`, as Vue's `generic="T extends Map<K, V>"` does.
const COMMENT_OR_SCRIPT =
  /<!--.*?(?:-->|$)|<script(?=[\s>])((?:"[^"]*"|'[^']*'|[^'"<>])*)(?<!\/)>(.*?)(?:<\/script|$)/dgis;
const FRONT_MATTER = /^(\s*---)(.*?)\n---/s;

function attributeOf({ attributes }: ScriptTag, name: string): string | undefined {
  return new RegExp(`\\s${name}\\s*=\\s*["']?([^\\s"']+)`, 'i').exec(attributes)?.[1];
}

function scriptTags(text: string, from = 0): ScriptTag[] {
  return [...text.slice(from).matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: attributes, 2: body, indices }) =>
    body ? [{ attributes, text: body, offset: from + (indices?.[2]?.[0] ?? 0) }] : [],
  );
}

/** The JSON text of each `<script type="importmap">`. */
export function importMapsIn(text: string): string[] {
  return scriptTags(text).flatMap((tag) => (attributeOf(tag, 'type') === 'importmap' ? [tag.text] : []));
}

/** The scripts that a bundler would take. Those that go to the browser as they are cannot import a package. */
export function scriptsIn(file: string, text: string): Script[] {
  const isAstro = file.endsWith('.astro');
  const front = isAstro ? FRONT_MATTER.exec(text) : null;
  const isBundled = (tag: ScriptTag): boolean => {
    const type = attributeOf(tag, 'type');
    if (isAstro) return tag.attributes.trim() === '';
    if (/\.html?$/.test(file)) return type === 'module';
    return type === undefined || /^(module|ts|text\/(java|type)script)$/.test(type);
  };
  const tags = scriptTags(text, front?.[0].length)
    .filter(isBundled)
    .map((tag): Script => {
      const language = attributeOf(tag, 'lang') ?? (isAstro ? 'ts' : 'js');
      return { offset: tag.offset, text: tag.text, extension: /^(ts|typescript)$/.test(language) ? '.ts' : '.tsx' };
    });
  return front ? [{ offset: front[1].length, text: front[2], extension: '.tsx' }, ...tags] : tags;
}
