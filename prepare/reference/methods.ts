// Every method of ours, and the methods of jora that are of use on dependencies.

export interface MethodInfo {
  name: string;
  group: string;
  /** As in `satisfies(range)`. */
  usage: string;
  /** A type. `same` is the type that it is called on, and `item` is one item of that. */
  gives: string;
  about: string;
  /** A whole query. */
  example: string;
}

type Row = [usage: string, gives: string, about: string, example: string];

const MS = 'findOne("ms")';

// biome-ignore format: a table reads best with one row a line
const table = (): Record<string, Row[]> => ({
  'The whole project': [
    ['find(spec)', 'Package[]', 'The packages for a name, alias, glob or path, with an optional `@range`, or for a list of them', 'find("ms@^2").path'],
    ['findOne(spec)', 'Package', 'Of the packages that `find` gives, the one nearest to the root. It is an error if there is none', `${MS}.version`],
    ['known(topic)', 'boolean', 'Whether the facts of a topic such as `sizes` or `licenses` can be read', 'known("sizes")'],
    ['overview()', 'unknown', 'What `depquery` gives: `counts`, `size`, `heaviest`, `duplicates`, `node` and `problems`', 'overview().counts'],
    ['tree(depth)', 'TreeLine[]', 'What `depquery tree` gives. It works on packages too, and the depth is optional', 'tree(0)'],
    ['declared(type)', 'Declared[]', 'The dependencies of the root and the workspaces. The type is optional', 'declared("dev").name'],
    ['sizeReport()', 'SizeReport', 'What `depquery size` gives', 'sizeReport().total.bytes()'],
    ['sizeWithout(names)', 'unknown', 'What dropping these direct dependencies `frees`, and what is `removed`', 'sizeWithout(["ms"]).frees'],
    ['enginesFor(versions)', 'Record<string, Engine>', '`engines`, checked against these versions', 'enginesFor({ node: "18.0.0" }).node.contradicts'],
    ['undeclared(options)', 'Undeclared[]', 'Imports of undeclared packages. `{ all: true }` reads the installed packages too', 'undeclared().name'],
    ['unused()', 'Unused[]', 'The production dependencies that nothing uses', 'unused().name'],
    ['outdated(options)', 'Outdated[]', 'What `depquery outdated` gives. The options are `all` and `node`', 'outdated().[breaking].name'],
    ['audit(severity)', 'Vulnerability[]', 'The advisories of this severity or above. The severity is optional', 'audit("high").({ name, title })'],
    ['auditCoverage()', 'unknown', 'The packages that `audit` has `checked`, and those that it has not', 'auditCoverage().checked.size()'],
    ['originFaults(options)', 'unknown', 'What the rule `origins` finds, each with `package`, `type` and `message`. The option is `hosts`', 'originFaults({ hosts: ["github.com"] }).message'],
    ['youngerThan(days)', 'unknown', 'The versions that are younger than this many days, each with `package`, `published` and `message`', 'youngerThan(7).package.name'],
    ['trustDrops()', 'unknown', 'The versions published with less proof than an earlier one, each with `package`, `trust`, `earlierTrust` and `message`', 'trustDrops().message'],
  ],
  Packages: [
    ['allDependencies()', 'Package[]', 'Everything that these packages need, directly or not. The nearest come first', 'root.allDependencies().size()'],
    ['allDependents()', 'Package[]', 'Everything that needs these packages, directly or not. The nearest come first', 'find("ms").allDependents().name'],
    ['chain()', 'unknown', 'The packages on the shortest chain from the root or a workspace', `${MS}.chain().name`],
    ['broughtInBy()', 'Edge[]', 'Your own dependencies that lead to it, as edges', 'find("ms").broughtInBy().name'],
    ['why()', 'Why[]', 'What `depquery why` gives', 'find("ms").why()'],
    ['whyTree()', 'TreeLine[]', 'What `depquery why --tree` gives', 'find("ms").whyTree()'],
    ['label()', 'unknown', 'The text `name@version`', 'packages.[direct].label()'],
    ['matches(specs)', 'boolean', 'Whether it matches any name or glob in a list. Each may have an `@range`', 'packages.[matches(["@types/*", "ms@<3"])]'],
    ['readme()', 'unknown', 'The `file` and `text` of its README, both null if it has none', `${MS}.readme().text`],
    ['fileList(depth)', 'unknown', 'What `depquery files` gives. The depth is optional', `${MS}.fileList().files`],
  ],
  Versions: [
    ['satisfies(range)', 'boolean', 'Whether a version, or a package, is in a range. Null if that is no range', 'packages.[version.satisfies(">=2")]'],
    ['semverCompare(other)', 'number', '-1, 0 or 1, as the version is lower than the other, equal or higher', '"1.10.0".semverCompare("1.9.0")'],
    ['semverDiff(other)', '"major" | "minor" | "patch" | "prerelease"', 'The highest part in which two versions differ. Null if they are equal', '"1.10.0".semverDiff("1.9.0")'],
    ['semverSort(=>getter)', 'same', 'Versions or packages, lowest first. For other items, pass a function that gives the version', 'find("ms").semverSort().version'],
    ['minSatisfying(range)', 'item', 'The lowest version or package of a list that is in a range', 'find("ms").version.minSatisfying("*")'],
    ['maxSatisfying(range)', 'item', 'The highest version or package of a list that is in a range', 'find("ms").version.maxSatisfying("^2")'],
  ],
  Text: [
    ['startsWith(text)', 'boolean', 'Whether a text, or any text in a list, starts with this', 'packages.[name.startsWith("@types/")]'],
    ['endsWith(text)', 'boolean', 'Whether a text, or any text in a list, ends with this', 'packages.[name.endsWith("-loader")]'],
    ['includes(value)', 'boolean', 'Whether a text contains this text, or a list has this item', 'packages.[name.includes("eslint")]'],
    ['nameMatches(glob)', 'boolean', 'Whether a name fits a glob', 'packages.[name.nameMatches("@babel/*")]'],
    ['bytes()', 'unknown', 'A number of bytes as text: 1500 gives `1.5 kB`', 'packages.sum(=>size.self).bytes()'],
    ['toBytes()', 'bytes', 'A text such as `10 MB` or `512 KiB` as a number of bytes. The units go up to `TB`', 'packages.[size.self > "10 MB".toBytes()]'],
    ['field(path)', 'unknown', 'The value at a dotted path, whose keys may contain dots', 'manifest.field("dependencies.ms")'],
    ['isSpdx()', 'boolean', "Whether a license, or a package's, is a valid SPDX expression", 'packages.[not isSpdx()].label()'],
    ['licenseIds()', 'string[]', "The identifiers in a license, or in a package's", '"MIT OR ISC".licenseIds()'],
    ['licenseAllowed(ids)', 'boolean', 'Whether it can be used under these licenses alone. `OR` needs one side and `AND` needs both. A later version will do for `-or-later`', 'packages.[not licenseAllowed(["MIT", "ISC"])]'],
  ],
  'From jora': [
    ['size()', 'number', 'The length of a list or a text, or the number of keys of an object', 'packages.size()'],
    ['sort(field desc)', 'same', 'A list in order. Write `asc` or `desc` after each field', 'packages.sort(size.self desc, name asc).name'],
    ['reverse()', 'same', 'A list backwards', 'packages.name.sort().reverse()'],
    ['group(=>key)', 'unknown', 'A list of `{ key, value }`, where `value` has the items with that key', 'packages.group(=>license).({ key, count: value.size() })'],
    ['filter(=>test)', 'same', 'The items that pass a test. `.[test]` is short for it', 'packages.filter(=>dev)'],
    ['map(=>value)', 'unknown', 'A value for each item, each value once. `.(value)` is short for it', 'packages.map(=>name)'],
    ['pick(=>test)', 'unknown', 'The first item that passes a test', 'packages.pick(=>name = "ms")'],
    ['slice(from, to)', 'same', 'A part of a list or a text. `[from:to]` is short for it', 'packages.slice(0, 5).name'],
    ['sum(=>number)', 'number', 'The sum over a list', 'packages.sum(=>size.files)'],
    ['avg(=>number)', 'number', 'The mean over a list', 'packages.avg(=>size.self)'],
    ['median(=>number)', 'number', 'The median over a list', 'packages.median(=>size.self)'],
    ['count(=>value)', 'number', 'The number of items for which the value is not undefined', 'packages.count(=>packageJson.funding)'],
    ['min(=>value)', 'item', 'The item with the lowest value', 'packages.min(=>size.self).name'],
    ['max(=>value)', 'item', 'The item with the highest value', 'packages.max(=>size.self).name'],
    ['keys()', 'string[]', 'The keys of an object', 'manifest.keys()'],
    ['values()', 'unknown', 'The values of an object, each once', 'root.engines.values()'],
    ['entries()', 'unknown', 'An object as a list of `{ key, value }`', 'root.engines.entries()'],
    ['fromEntries()', 'unknown', 'A list of `{ key, value }` as an object', 'packages.group(=>kind, =>name).fromEntries()'],
    ['join(separator)', 'string', 'A list as one text', 'workspaces.name.join(", ")'],
    ['split(separator)', 'unknown', 'A text as a list', '"a/b".split("/")'],
    ['replace(pattern, text)', 'unknown', 'A text with every match replaced', '"@types/node".replace("@types/", "")'],
    ['match(pattern)', 'unknown', 'The first match of a regular expression, or null', 'packages.[name.match(/^@/)].name'],
    ['toLowerCase()', 'string', 'A text in small letters', '"MIT".toLowerCase()'],
    ['toUpperCase()', 'string', 'A text in capital letters', '"mit".toUpperCase()'],
    ['bool()', 'boolean', 'False for an empty list or object, null, 0 and an empty text', 'problems.bool()'],
    ['round()', 'number', 'The nearest whole number', 'packages.avg(=>size.files).round()'],
  ],
});

export function describeMethods(): MethodInfo[] {
  return Object.entries(table()).flatMap(([group, rows]) =>
    rows.map(([usage, gives, about, example]) => ({ name: usage.split('(')[0], group, usage, gives, about, example })),
  );
}
