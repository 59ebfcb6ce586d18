// The simple queries of `npm query` and SQL, in jora.

/** The parts of a selector, each with the test that it stands for. */
const SELECTOR_PARTS: [RegExp, (...found: string[]) => string][] = [
  [/^#(@?[\w.*/-]+?(?:@[^:[\s]+)?)(?=$|[:[]|\.(?:dev|prod|optional)$)/, (spec) => `matches(${JSON.stringify(spec)})`],
  [/^\.(dev|optional|bundled)\b/, (flag) => flag],
  [/^\.prod\b/, () => 'not dev'],
  [/^\.workspace\b/, () => 'kind = "workspace"'],
  [/^\.peer\b/, () => 'dependents.type has "peer"'],
  [/^:extraneous\b/, () => 'extraneous'],
  [/^:root\s*>\s*\*?/, () => '$ in @.root.deps.to'],
  [/^:semver\(([^()"]+)\)/, (range) => `version.satisfies("${range}")`],
  [/^:attr\((\w+),\s*\[(\w+)\]\)/, (field, key) => `packageJson.${field}.${key}`],
  [
    /^\[(\w+)([\^$*]?)=["']?([^\]"']+)["']?\]/,
    (field, how, value) => {
      const method = { '^': 'startsWith', $: 'endsWith', '*': 'includes' }[how];
      return method ? `${field}.${method}("${value}")` : `${field} = "${value}"`;
    },
  ],
];

const WHOLE_SELECTORS = new Map([
  ['*', 'packages'],
  [':root', 'root'],
  [':root > *', 'root.deps.to'],
  [':outdated', 'outdated()'],
  [':vuln', 'audit()'],
]);

/** Null unless all of the text is a selector that has a translation. */
export function fromSelector(selector: string): string | null {
  let rest = selector.trim();
  const whole = WHOLE_SELECTORS.get(rest);
  if (whole) return whole;
  const tests: string[] = [];
  for (rest = rest.replace(/^\*/, ''); rest !== ''; ) {
    const part = SELECTOR_PARTS.find(([pattern]) => pattern.test(rest));
    if (!part) return null;
    const [found, ...groups] = part[0].exec(rest) as RegExpExecArray;
    tests.push(part[1](...groups));
    rest = rest.slice(found.length);
  }
  if (tests.length === 1 && tests[0].startsWith('matches(')) return tests[0].replace('matches', 'find');
  return tests.length > 0 ? `packages.[${tests.join(' and ')}]` : null;
}

const SELECT = /^select (.+?) from (\w+)(?: where (.+?))?(?: order by (.+?))?(?: limit (\d+))?;?$/i;

export function fromSql(statement: string): string | null {
  const [, columns, table, test, order, limit] = SELECT.exec(statement.trim().replace(/\s*\n\s*/g, ' ')) ?? [];
  if (table === undefined) return null;
  return [
    table,
    test && `.[${test}]`,
    order && `.sort(${/ (asc|desc)$/i.test(order) ? order : `${order} asc`})`,
    limit && `[0:${limit}]`,
    /^count\(\*\)$/i.test(columns) ? '.size()' : columns !== '*' && `.({ ${columns} })`,
  ]
    .filter(Boolean)
    .join('');
}

export function likeAsGlob(text: string): string {
  const glob = (pattern: string): string => pattern.replaceAll('%', '*');
  return text.replace(/ like ['"]([^'"]*)['"]/gi, (_, pattern) => `.nameMatches("${glob(pattern)}")`);
}
