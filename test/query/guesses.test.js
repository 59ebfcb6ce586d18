// What someone who knows JavaScript, jq or npm would type, each with the answer that they had in mind.
import { expect, test } from 'vitest';
import { ask, model, suggestionIn } from './ask.js';

const DEV = ['@types/node', 'esbuild'];
const PROD = ['shop', 'debug', 'ms', 'loose-envify', 'react'];
const DIRECT = ['@types/node', 'debug', 'esbuild', 'ms', 'react'];
const TOTAL = model.packages.reduce((sum, { size }) => sum + size.self, 0);

test.each([
  ['packages.[direct].name', DIRECT],
  ['packages.[name.startsWith("@types/")].name', ['@types/node']],
  ['packages.[name.endsWith("build")].name', ['esbuild']],
  ['packages.[name.includes("env")].name', ['loose-envify']],
  ['packages.[installScripts.includes("postinstall")].name', ['esbuild']],
  ['packages.[deps.name.startsWith("loose")].name', ['react']],
  ['packages.[size.self > "1 MB".toBytes()].name', ['esbuild']],
  ['["1.5kb", "2 MiB", "7"].(toBytes())', [1500, 2097152, 7]],
  ['.packages | .[.dev] | .name', DEV],
])('%s is answered', (text, meant) => {
  expect(ask(text)).toEqual({ value: meant, said: '' });
});

// biome-ignore format: a table reads best with one row a line
test.each([
  // Valid jora that means something else.
  ['packages.[name = "ms" || name = "react"].name', 'two pipes', ['ms', 'react']],
  ['packages.[name = "ms" | name = "react"].name', 'Write "or"', ['ms', 'react']],
  ['packages.[name = "ms" or "react"].name', 'always true', ['ms', 'react']],
  ['packages.[size > 1000000].name', '"size" is an object', ['esbuild']],
  ['packages.[1000000 < size].name', '"size" is an object', ['esbuild']],
  ['packages.sort(size desc)[0:2].name', '"size" is an object', ['esbuild', 'react']],
  ['packages.max(=>size).name', '"size" is an object', 'esbuild'],
  ['packages.[size.self > "1 MB"].name', 'is a text', ['esbuild']],
  ['packages.[size() > 1000000].name', 'counts its fields', ['esbuild']],
  ['packages.[version > "9.0.0"].name', 'as text', ['@types/node', 'ms', 'react']],
  ['packages.[name = "ms" and version = "^2"].version', 'is a range', ['2.0.0']],
  ['root.deps.[version >= "10.0.0"].name.sort()', 'as text', ['@types/node', 'ms', 'react']],
  ['find("ms").sort(version desc).version', 'as text', ['10.0.0', '2.0.0']],
  ['find("ms").version.max()', 'as text', '10.0.0'],
  ['packages[name = "react"].version', 'Without a dot', ['18.3.1']],
  ['packages[dev].name', 'Without a dot', DEV],
  ['packages["react"].version', 'no keys', ['18.3.1']],
  ['packages.[0].name', 'leave out the dot', 'shop'],
  ['packages.[kind = "prod"].name', 'is never "prod"', PROD],
  ['packages.[kind != "prod"].name', 'is never "prod"', DEV],
  ['packages.[type = "dev"].name', 'no field "type" on a package', DEV],
  ['root.deps.[type = "devDependencies"].name', 'is never', DEV],
  ['packages.[moduleType = "module"].name', 'is never', ['ms']],
  ['packages.[dev = "true"].name', 'true or false', DEV],
  ['packages.[dev is true].name', '"=" compares', DEV],
  ['packages.[license = "isc"].name', 'spelled "ISC"', ['loose-envify']],
  ['packages.[name = "@types/*"].name', 'wildcard', ['@types/node']],
  ['packages.[name = "ms@2"].version', 'no version in it', ['2.0.0']],
  ['packages.[name ~= "env"].name', 'regular expression', ['loose-envify']],
  ['packages.[name = /^re/].name', 'regular expression', ['react']],
  ['packages.[deps > 2].name', 'is a list', ['shop']],
  ['packages.[deps.name = "ms"].name', 'is a list', ['shop', 'debug']],
  ['packages.[deps has "ms"].name', 'holds objects', ['shop', 'debug']],
  ['packages.[installScripts = true].name', 'is a list', ['esbuild']],
  ['packages.[installScripts != null].name', 'is a list', ['esbuild']],
  ['packages.[0 < depth < 2].name', 'do not chain', DIRECT],
  ['packages.[registry?.deprecated].name', 'plain dot', ['debug']],
  ['audit().[severity >= "high"].name', 'alphabet', ['debug']],
  ['packages.group(license).key', 'takes a function', ['MIT', 'ISC']],
  ['packages.[dev].sort("name", "desc").name', '"asc" or "desc"', ['esbuild', '@types/node']],
  ['packages.count(=>dev)', 'counts false', 2],
  ['packages.size.self.sum()', 'each value once', TOTAL],
  ['packages.group(=>name).[size() > 1].key', 'counts its fields', ['ms']],
  ["'packages.size()'", 'cmd.exe', 8],
  ['sum(packages.size.self)', 'comes after', TOTAL],
  ['$wanted: "ms"; packages.[$wanted in deps].name', 'holds objects', ['shop', 'debug']],
  // Syntax from elsewhere.
  ['packages.[name == "react"].version', 'Write "="', ['18.3.1']],
  ['packages.[name === "a == b" || name === "ms"].name', 'Write "="', ['ms']],
  ['packages.[direct && dev].name', 'Write "and"', DEV],
  ['packages.[!dev].name', 'Write "not"', PROD],
  ['packages.filter(p => p.dev).map(p => p.name)', 'A function is', DEV],
  ['packages.filter((p) => !p.dev && p.license !== "MIT").length', 'A function is', 1],
  ['packages.find(p => p.name === "react").version', 'A function is', '18.3.1'],
  ['packages.filter(p => p.deps.some(d => d.to.license !== p.license)).name', 'A function is', ['react']],
  ['packages.sort((a, b) => b.size - a.size).slice(0, 1).name', 'A function is', ['esbuild']],
  ['packages.reduce((sum, p) => sum + p.size.self, 0)', 'A function is', TOTAL],
  ['packages.[dev].{name}', '.({ name })', DEV.map((name) => ({ name }))],
  ['packages.[size > 1MB].name', 'toBytes()', ['esbuild']],
  ['packages.[version >= 18.0.0].name', 'needs quotes', ['@types/node', 'react']],
  ['packages.[dev].name.[0:1]', 'no dot', ['@types/node']],
  ['packages.[dev', 'A closing "]" is missing', model.packages.filter(({ dev }) => dev)],
  ['.packages[] | select(.dev) | .name', 'In jora that is', DEV],
  ['.packages[] | select(.name == "react") | {name, version}', 'Write "="', [{ name: 'react', version: '18.3.1' }]],
  ['.packages | length', 'the method "size()"', 8],
  ['packages[?dev].name', 'A filter is', DEV],
  ['#react', 'npm query', model.packages.filter(({ name }) => name === 'react')],
  ['[license=ISC]', 'ISC', model.packages.filter(({ license }) => license === 'ISC')],
  ["select name from packages where dev order by size desc limit 1", 'each clause', [{ name: 'esbuild' }]],
  ['packages.filter(p => p.dev).map(p => `${p.name}@${p.version}`)', 'A function is', ['@types/node@20.1.0', 'esbuild@0.25.0']],
  ['[...new Set(packages.map(p => p.license))]', 'each value once', ['MIT', 'ISC']],
  ['[.packages[] | select(.dev == false)] | length', 'Write "="', 6],
  ['.packages | group_by(.license) | map({license: .[0].license, n: length})', '"group"', [{ license: 'MIT', n: 7 }, { license: 'ISC', n: 1 }]],
  ['packages.[name in ("react", "debug")].name', 'square brackets', ['debug', 'react']],
  ['packages.[name like "%env%"].name', 'glob', ['loose-envify']],
  // Names that are not ours.
  ['why("react").name', 'takes no name', ['react']],
  ['packages.[dependencies.ms].name', '"packageJson.dependencies"', ['shop', 'debug']],
  ['duplicates.[versions.length > 1].name', 'the method "size()"', ['ms']],
  ['findOne("react").dependencies.name', 'Did you mean "deps"?', ['loose-envify']],
  ['devDependencies.name', 'No field', DEV],
  ['packages.[deprecated].name', 'Did you mean "registry.deprecated"?', ['debug']],
  ['find("debug").({ name, deprecated })', 'registry.deprecated', [{ name: 'debug', deprecated: 'old' }]],
  ['find("ms").dependents.name', 'Did you mean "from.name"?', ['shop', 'debug']],
  ['root.deps.[license != "MIT" or size > 1000000].name', '"to.license"', ['esbuild']],
  ['root.deps.[dev].label()', 'type = "dev"', ['@types/node@20.1.0', 'esbuild@0.25.0']],
  ['packages.[description].name', '"packageJson.description"', ['loose-envify']],
  ['packages.[packageJson.descripton].name', '"description"', ['loose-envify']],
  ['packages.[packageJson.dependencies.loose-envify].name', 'the key "loose-envify"', ['react']],
  ['packages.[production].name', 'not dev', PROD],
  ['packages.[name = loose-envify].version', 'in quotes', ['1.4.0']],
  ['packages.react.version', 'the package react', ['18.3.1']],
  ['packages.[name.contains("env")].name', '"includes"', ['loose-envify']],
  ['packages.[/^re/.test(name)].name', '"~="', ['react']],
  ['Object.keys(manifest.devDependencies)', 'comes after', DEV],
  ['duplicates().name', 'is a field', ['ms']],
  ['overview().counts.pakages', 'Did you mean "packages"?', 7],
])('%s is corrected', (text, message, meant) => {
  const { said } = ask(text);
  expect(said).toContain(message);
  expect(ask(suggestionIn(said) ?? said)).toEqual({ value: meant, said: '' });
});

test.each([
  ['packages.[name = "a]', 'query:1:18: Syntax error. The text that starts with " is never closed.'],
  ['packages.[name = ]', 'query:1:18: Syntax error. "]" cannot stand here.'],
  ['packages name', 'query:1:10: Syntax error. "name" cannot stand here.'],
  ['packages.', 'Syntax error. A field or a method is missing after the dot.'],
  ['packages.[= 1]', 'Syntax error. A value is missing here.'],
  ['packages.[kind = "banana"]', 'Its values are "root", "workspace", "installed".'],
  [
    'packages.({ name }).sort(depth desc)',
    'no field "depth" on the object that the query built. The fields here are name.',
  ],
  ['problems.[severity = "high"]', 'There is no field "severity"'],
  ['packages.({ s: size.self.bytes() }).sort(s desc)', '"bytes()" gives text'],
])('%s is explained, without a guess', (text, message) => {
  const { said } = ask(text);
  expect(said).toContain(message);
  expect(suggestionIn(said)).toBeUndefined();
});

test('a suggestion keeps to the quotes that the query has', () => {
  expect(suggestionIn(ask("packages.[version > '9.0.0']").said)).toBe("packages.[version.satisfies('>9.0.0')]");
});

test("a suggestion never comes from a stranger's manifest", () => {
  expect(ask('packages.[loose_envify]').said).not.toContain('loose-envify');
  expect(ask('packages.[integrity]').said).toContain('Did you mean "origin.integrity"?');
});
