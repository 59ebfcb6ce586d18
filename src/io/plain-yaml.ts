// A quick reader for the plain YAML that pnpm and Yarn write: nested maps, with lists and flow collections on one line.
// It gives up on anything else, and yaml.ts then reads the text. test/io/plain-yaml.test.js holds the two equal.

type Fields = Record<string, unknown>;
type Collection = Fields | Map<string, unknown> | unknown[];

/** Picks the mappings that may be read into a Map, which is quicker than an object at taking many different keys. */
export type WantsMap = (key: string, depth: number) => boolean;

class NotPlain extends Error {}

const QUOTED = `'[^'\\n]*(?:''[^'\\n]*)*'|"[^"\\\\\\n]*(?:\\\\["\\\\n][^"\\\\\\n]*)*"`;
/** A character that YAML gives no meaning at the start of a text. */
const START = `[^\\s\\-?:,[\\]{}#&*!|>'"%@\`<.]|\\.(?!\\.\\.)|<(?!<)|-(?=[\\w])`;
/** Without `: ` or ` #` in it, and with no space at its end. */
const BARE = `(?:${START})(?:[^\\s:]+(?![^\\s:])|:(?=\\S)| +(?=[^\\s#:]))*`;
const IN_FLOW = `${QUOTED}|(?:${START})[^\\s,[\\]{}:]*(?: [^\\s,[\\]{}:#][^\\s,[\\]{}:]*)*`;

/** Its groups: the indent, a dash or a key, and a value that is bare or is not. */
const LINE = new RegExp(`\\n*( *)(?:(-)|(${QUOTED}|${BARE}):)(?: (?:(${BARE})|(\\S.*)))?\\n`, 'y');
const IGNORED = /\n*(?:#.*\n|(---)\n)|\n+$/y;
const WHOLE_QUOTED = new RegExp(`^(?:${QUOTED})$`);
const FLOW_ITEM = new RegExp(`(?:(${IN_FLOW}): )?(${IN_FLOW}|\\[[^[\\]{}'"]*\\])(?:, (?!.$)|(?=.$))`, 'y');
/** YAML refuses these, or reads them in its own way. */
const UNUSUAL =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
  /[\0-\t\v-\x1f\x7f-\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ud800-\udfff\ufeff\ufffe\uffff]/;

const WORDS = new Map<string, boolean | null>([
  ...['~', 'null', 'Null', 'NULL'].map((word) => [word, null] as const),
  ...['true', 'True', 'TRUE'].map((word) => [word, true] as const),
  ...['false', 'False', 'FALSE'].map((word) => [word, false] as const),
]);

function scalar(text: string): unknown {
  if (text[0] === "'") return text.slice(1, -1).replaceAll("''", "'");
  if (text[0] === '"') return text.includes('\\') ? JSON.parse(text) : text.slice(1, -1);
  return text.length <= 5 && WORDS.has(text) ? WORDS.get(text) : text;
}

function keyOf(text: string): string {
  const key = String(scalar(text));
  if (key === '__proto__') throw new NotPlain();
  return key;
}

/** `{a: b, c: [d]}` or `[a, b]`. */
function flow(text: string): unknown {
  const isMap = text[0] === '{';
  if (text.at(-1) !== (isMap ? '}' : ']')) throw new NotPlain();
  const result: Fields | unknown[] = isMap ? {} : [];
  for (let at = 1; at < text.length - 1; ) {
    FLOW_ITEM.lastIndex = at;
    const item = FLOW_ITEM.exec(text);
    if (!item || (item[1] !== undefined) !== isMap) throw new NotPlain();
    at = FLOW_ITEM.lastIndex;
    const value = item[2][0] === '[' ? flow(item[2]) : scalar(item[2]);
    if (Array.isArray(result)) result.push(value);
    else result[keyOf(item[1])] = value;
  }
  return result;
}

/** The lines below `|-`, as pnpm writes a long deprecation message. Gives the text, and where it ends. */
function literal(text: string, at: number, indent: number): [string, number] {
  const margin = ' '.repeat(indent + 2);
  const block = new RegExp(`${margin}\\S.*\\n(?:\\n*${margin} *\\S.*\\n)*`, 'y');
  block.lastIndex = at;
  const [lines] = block.exec(text) ?? [];
  if (lines === undefined) throw new NotPlain();
  return [lines.slice(0, -1).replace(new RegExp(`^${margin}`, 'gm'), ''), block.lastIndex];
}

function put(holder: Collection, key: string | null, value: unknown): void {
  if (key === null) (holder as unknown[]).push(value);
  else if (holder instanceof Map) holder.set(key, value);
  else (holder as Fields)[key] = value;
}

function readDocuments(text: string, wantsMap?: WantsMap): unknown[] {
  const documents: Fields[] = [];
  /** The collections that are open, each two spaces deeper than the last. */
  let open: Collection[] = [];
  /** The key on the line before, if it had no value. A deeper line starts its collection. */
  let waiting: string | null = null;
  let expectsDocument = false;
  for (let at = 0; at < text.length; ) {
    LINE.lastIndex = at;
    const line = LINE.exec(text);
    if (!line) {
      IGNORED.lastIndex = at;
      const ignored = IGNORED.exec(text);
      if (!ignored || (ignored[1] && expectsDocument)) throw new NotPlain();
      if (ignored[1]) [open, waiting, expectsDocument] = [[], null, true];
      at = IGNORED.lastIndex;
      continue;
    }
    at = LINE.lastIndex;
    const depth = line[1].length / 2;
    const isItem = line[2] !== undefined;
    if (open.length === 0) open.push(documents[documents.push({}) - 1]);
    else if (depth === open.length && waiting !== null) {
      open.push(isItem ? [] : wantsMap?.(waiting, depth - 1) ? new Map() : {});
      put(open[depth - 1], waiting, open[depth]);
    }
    const holder = open[depth];
    if (holder === undefined || Array.isArray(holder) !== isItem) throw new NotPlain();
    while (open.length > depth + 1) open.pop();
    expectsDocument = false;

    const other = line[5];
    let value: unknown = null;
    if (line[4] !== undefined) value = scalar(line[4]);
    else if (other === '|-' && !isItem) [value, at] = literal(text, at, line[1].length);
    else if (other?.[0] === '{' || other?.[0] === '[') value = flow(other);
    else if (other !== undefined && WHOLE_QUOTED.test(other)) value = scalar(other);
    else if (other !== undefined || isItem) throw new NotPlain();

    const key = isItem ? null : keyOf(line[3]);
    put(holder, key, value);
    waiting = line[4] === undefined && other === undefined ? key : null;
  }
  if (expectsDocument || documents.length === 0) throw new NotPlain();
  return documents;
}

/** Every document in the text, or null if it is not plain. */
export function parsePlainYaml(written: string, wantsMap?: WantsMap): unknown[] | null {
  const text = written.includes('\r') ? written.replaceAll('\r\n', '\n') : written;
  if (UNUSUAL.test(text) || !text.endsWith('\n')) return null;
  try {
    return readDocuments(text, wantsMap);
  } catch (error) {
    // A line of many megabytes is too much for a regular expression's stack.
    if (error instanceof NotPlain || error instanceof RangeError) return null;
    throw error;
  }
}

/** js-yaml is loaded only for a text that needs it. */
export async function yamlDocuments(text: string, label: string, wantsMap?: WantsMap): Promise<unknown[]> {
  return parsePlainYaml(text, wantsMap) ?? (await import('./yaml.js')).parseYaml(text, label);
}
