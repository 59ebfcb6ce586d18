// `help` in the REPL: on a field, a method, a type or a command.

import { subjectAfter } from '../../../prepare/query/completion.js';
import { type FieldInfo, reference, type TypeInfo, typeNamed } from '../../../prepare/reference/index.js';
import type { MethodInfo } from '../../../prepare/reference/methods.js';
import { entryOf, itemOf } from '../../../prepare/reference/notation.js';
import { DepqueryError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import { groupBy, unique } from '../../base/util.js';
import { type Command, isCalled, nameOf } from '../command.js';
import { sections, wrap } from '../output/layout.js';
import type { Screen } from '../output/screen.js';

const INTRODUCTION: [example: string, meaning: string][] = [
  ['packages.[dev].name', 'A query in jora. Flags such as --json may follow it'],
  ['why ms', 'Any command, without "depquery"'],
  ['help size', 'What a field, a method or a command is'],
  ['help fields', 'The fields that a query starts from'],
  ['help Package', 'The fields of a package'],
  ['help methods', 'Every method'],
  ['help commands', 'Every command'],
  ['reload', 'Read the project again. After an install, that happens by itself'],
  ['exit', 'Leave. So does Ctrl+D'],
];

/** Words on the left, each with its meaning beside it. */
function glossary(screen: Screen, rows: [word: string, meaning: string][]): string[] {
  const indent = Math.max(...rows.map(([word]) => word.length)) + 4;
  return rows.flatMap(([word, meaning]) => {
    const [first, ...rest] = wrap(screen, meaning.replaceAll('`', '"'), indent);
    return [`  ${screen.cyan(word)}${first.slice(word.length + 2)}`, ...rest];
  });
}

function sentence(screen: Screen, about: string): string[] {
  return wrap(screen, `${about.replaceAll('`', '"')}.`, 2);
}

function fieldList(screen: Screen, { fields }: TypeInfo): string[] {
  return glossary(
    screen,
    fields.map(({ name, type, about }) => [name, `${about} ${screen.dim(`(${type})`)}`]),
  );
}

function aboutType(screen: Screen, type: TypeInfo): string[] {
  return [`${screen.bold(type.name)}: ${type.about.replaceAll('`', '"')}.`, ...fieldList(screen, type)];
}

function aboutField(screen: Screen, owners: string[], { name, type, about }: FieldInfo, isFirst: boolean): string[] {
  const inner = typeNamed(itemOf(entryOf(type) ?? type));
  const head = [
    ...wrap(screen, `${screen.bold(name)}: ${type} ${screen.dim(`(a field of ${owners.join(', ')})`)}`),
    ...sentence(screen, about),
  ];
  if (!inner) return head;
  return [
    ...head,
    ...(isFirst && inner.fields.length <= 12
      ? fieldList(screen, inner)
      : [screen.dim(`  For its fields, type: help ${inner.name}`)]),
  ];
}

function aboutMethod(screen: Screen, { usage, about, example }: MethodInfo): string[] {
  return [`${screen.bold(usage)} ${screen.dim('(a method)')}`, ...sentence(screen, about), `  For example: ${example}`];
}

function aboutCommand(screen: Screen, command: Command): string[] {
  const more = screen.dim(`  For its flags, type: ${nameOf(command)} --help`);
  return [`${screen.bold(command.usage)} ${screen.dim('(a command)')}`, ...sentence(screen, command.describe), more];
}

/** The types that the last field of a path may belong to. A path may start from a type, a field or the project. */
function ownersOf(path: string): TypeInfo[] {
  const { types } = reference();
  const steps = path.split('.').slice(0, -1);
  if (steps.length === 0) return types;
  const inQuery = typeNamed(subjectAfter(`${steps.join('.')}.`)?.type ?? '');
  if (inQuery) return [inQuery];
  const named = typeNamed(steps[0]);
  const inside = (owners: TypeInfo[], step: string): TypeInfo[] =>
    unique(
      owners.flatMap(({ fields }) =>
        fields.flatMap(({ name, type }) => (name === step && typeNamed(itemOf(type))) || []),
      ),
    );
  return named ? steps.slice(1).reduce(inside, [named]) : steps.reduce(inside, types);
}

export function helpTopics(commands: Command[]): string[] {
  const { types, methods } = reference();
  const names = [...types, ...types.flatMap(({ fields }) => fields), ...methods].map(({ name }) => name);
  return unique(['fields', 'methods', 'commands', ...names, ...commands.map(nameOf).filter((name) => name !== '$0')]);
}

export function help(screen: Screen, topic: string, commands: Command[]): string[] {
  const { types, methods } = reference();
  if (topic === '')
    return [...glossary(screen, INTRODUCTION), '', 'Tab completes, and the arrow keys bring back earlier lines.'];
  if (topic === 'commands')
    return glossary(
      screen,
      commands.filter((command) => nameOf(command) !== '$0').map(({ usage, describe }) => [usage, describe]),
    );
  if (topic === 'methods') {
    const groups = [...groupBy(methods, ({ group }) => group)];
    return sections(
      ...groups.map(([group, members]) => [
        screen.bold(group),
        ...glossary(
          screen,
          members.map(({ usage, about }) => [usage, about]),
        ),
      ]),
    );
  }
  const type = topic === 'fields' ? types[0] : typeNamed(topic);
  if (type) return aboutType(screen, type);

  const name = (topic.split('.').at(-1) as string).replace(/\(.*/, '');
  const found = topic.endsWith(')')
    ? []
    : ownersOf(topic).flatMap((owner) =>
        owner.fields.filter((field) => field.name === name).map((field) => ({ owner, field })),
      );
  const meanings = [...groupBy(found, ({ field }) => field.type + field.about).values()];
  const parts = [
    ...meanings.map((same, at) =>
      aboutField(
        screen,
        same.map(({ owner }) => owner.name),
        same[0].field,
        at === 0,
      ),
    ),
    ...methods
      .filter((method) => method.name === name && !(topic.includes('.') && found.length > 0))
      .map((method) => aboutMethod(screen, method)),
    ...commands.filter((command) => isCalled(command, topic)).map((command) => aboutCommand(screen, command)),
  ];
  if (parts.length > 0) return sections(...parts);
  throw new DepqueryError(`"${topic}" is not a field, a method or a command.${didYouMean(name, helpTopics(commands))}`);
}
