// V8 shares a shape between objects with the same keys, but remembers only about 1,500 different first keys. The
// dependency names of a large project use those up. After that, each small object that valibot makes while it checks a
// model gets a shape of its own, which is many times slower. An object that stays alive keeps its first key known.

/** What a package, an edge and their sizes start with. valibot builds its copies of them key by key. */
export const FIRST_KEYS = ['path', 'type', 'self', 'code'];

const kept: object[] = [];

/** Call this before the JSON of a project or a model is parsed. */
export function reserveShapes(): void {
  if (kept.length === 0) kept.push({ value: null }, ...FIRST_KEYS.map((key) => Object.assign({}, { [key]: 1 })));
}
