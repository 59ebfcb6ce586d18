// The reference pages, made from the descriptions that `--help` and the REPL's `help` show.
import { reference } from '../../prepare/reference/index.js';
import { groupBy } from '../../src/base/util.js';
import { nameOf } from '../../src/cli/command.js';
import { COMMANDS } from '../../src/cli/commands/index.js';
import { COMPLETION } from '../../src/cli/help.js';
import { INPUT_OPTIONS, OUTPUT_OPTIONS } from '../../src/cli/options.js';

const code = (text) => `\`${text}\``;
const sentence = (text) => (/[.?]$/.test(text) ? text : `${text}.`);
/** Help is written for a terminal, where `<` and `*` are plain characters. */
const prose = (text) => text.replace(/`[^`]*`|[<*]/g, (found) => (found.length > 1 ? found : `\\${found}`));

function table(titles, rows) {
  if (rows.length === 0) return [];
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [titles, titles.map(() => '---'), ...rows].map(line).join('\n');
}

function page(title, source, ...blocks) {
  const note = `<!-- "npm run docs" writes this page from ${source}. Change the descriptions there. -->`;
  return `${[`# ${title}`, note, ...blocks.flat(Infinity)].join('\n\n')}\n`;
}

const SHARED = { ...INPUT_OPTIONS, ...OUTPUT_OPTIONS };

function flagRow([name, { type, alias, choices, repeat, describe }]) {
  const flag = `${alias ? `-${alias}, ` : ''}--${name}${type === 'string' ? ' <value>' : ''}`;
  const values = choices ? ` The values are ${choices.map(code).join(', ')}.` : '';
  return [code(flag), `${prose(sentence(describe))}${values}${repeat ? ' It can be repeated.' : ''}`];
}

function sharedFlagsOf(options) {
  const [taken, lacking] = [true, false].map((has) =>
    Object.keys(SHARED)
      .filter((name) => name in options === has)
      .map((name) => code(`--${name}`)),
  );
  if (taken.length === 0) return [];
  if (lacking.length === 0) return 'It takes all the [shared flags](#shared-flags).';
  return lacking.length < taken.length
    ? `It takes the [shared flags](#shared-flags) except ${lacking.join(', ')}.`
    : `Of the [shared flags](#shared-flags), it takes ${taken.join(', ')}.`;
}

const titleOf = (command) => (nameOf(command) === '$0' ? 'No command' : nameOf(command));

function commandSection(command) {
  const { usage, describe, aliases, positionals = {}, options = {}, examples = [] } = command;
  const typed = (words) => `depquery ${words.replace('$0', '')}`.trim();
  const own = Object.entries(options)
    .filter(([name, option]) => option.describe !== SHARED[name]?.describe)
    .map(flagRow);
  const formats = options.format?.choices.filter((name) => !SHARED.format.choices.includes(name)) ?? [];
  if (formats.length > 0)
    own.push([code('--format <value>'), `Here it can also be ${formats.map(code).join(' and ')}.`]);
  const slots = Object.entries(positionals).map(([name, about]) => [code(name), prose(sentence(about))]);
  const lines = examples.map(([words, meaning]) => `# ${meaning}\n${typed(words)}`);
  return [
    `### ${titleOf(command)}`,
    code(typed(usage)),
    prose(sentence(describe)) + (aliases ? ` Another name for it is ${aliases.map(code).join(' or ')}.` : ''),
    table(['Argument or flag', 'Meaning'], [...slots, ...own]),
    sharedFlagsOf(options),
    lines.length > 0 ? `\`\`\`sh\n${lines.join('\n')}\n\`\`\`` : [],
  ];
}

function commandsPage() {
  const groups = [...groupBy([...COMMANDS, { ...COMPLETION, group: COMMANDS.at(-1).group }], ({ group }) => group)];
  const link = (command) => `[${titleOf(command)}](#${titleOf(command).toLowerCase().replace(' ', '-')})`;
  return page(
    'Command reference',
    'src/cli/commands',
    'This page lists every command and flag, as `--help` does. [Using the commands](commands.md) explains the answers.',
    table(
      ['To', 'Commands'],
      groups.map(([group, commands]) => [group, commands.map(link).join(', ')]),
    ),
    '## Shared flags',
    table(['Flag', 'Meaning'], Object.entries(SHARED).map(flagRow)),
    groups.map(([group, commands]) => [`## ${group}`, commands.map(commandSection)]),
  );
}

function typeCell(type, file = '') {
  const named = reference().types.find(({ name }) => new RegExp(`(?<![\\w"])${name}\\b`).test(type));
  if (named) return `[${code(type)}](${file}#${named.name.toLowerCase()})`;
  return type === 'unknown' ? '' : code(type);
}

function fieldsPage() {
  return page(
    'Fields',
    'prepare/reference and src/model/schema',
    'This page lists every field that a query can read. A query starts at the [Project](#project). ' +
      '[The model](model.md) explains how the parts fit together.',
    'A type that ends in `[]` is a list. A `version` is a text, and `bytes` is a number. ' +
      'A field can be null where its value is absent or unknown.',
    reference().types.map(({ name, about, fields }) => [
      `## ${name}`,
      prose(sentence(about)),
      table(
        ['Field', 'Type', 'Meaning'],
        fields.map((field) => [code(field.name), typeCell(field.type), prose(sentence(field.about))]),
      ),
    ]),
  );
}

const METHOD_GROUPS = {
  'The whole project': 'Start a query with one of these. Further inside a query, write `@.find("ms")`.',
  Packages: 'Call these on a package or on a list of packages.',
  Versions: 'Call these on a version or on a package. `semverSort`, `minSatisfying` and `maxSatisfying` take a list.',
  'From jora':
    'These are the most useful of [the methods of jora](https://discoveryjs.github.io/jora/). The others work too.',
};

function methodsPage() {
  const resultOf = (gives) => ({ same: 'A list', item: 'One item' })[gives] ?? typeCell(gives, 'fields.md');
  return page(
    'Methods',
    'prepare/reference/methods.ts',
    'This page lists the methods that a query can call. They are the same in the terminal and in the browser. ' +
      'If you are new to jora, start with [ten minutes of jora](queries.md).',
    [...groupBy(reference().methods, ({ group }) => group)].map(([group, methods]) => [
      `## ${group}`,
      METHOD_GROUPS[group] ?? [],
      table(
        ['Method', 'Type', 'What it gives', 'Example'],
        methods.map(({ usage, gives, about, example }) => [
          code(usage),
          resultOf(gives),
          prose(sentence(about)),
          code(example),
        ]),
      ),
    ]),
  );
}

export const REFERENCE_PAGES = {
  'docs/command-reference.md': commandsPage,
  'docs/fields.md': fieldsPage,
  'docs/methods.md': methodsPage,
};
