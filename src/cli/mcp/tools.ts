// The tools of the MCP server, made from the descriptions of the commands.

import { type Command, type CommonArgs, nameOf, type Option } from '../command.js';
import { camelCase } from '../quick-parse.js';

/** Commands and flags are offered by name, so a new one that writes or reads a file is never offered by accident. */
const COMMANDS = [
  ...['query', 'overview', 'list', 'tree', 'why', 'deps', 'show', 'files', 'readme'],
  ...['problems', 'duplicates', 'size', 'unused', 'undeclared', 'engines', 'licenses'],
  ...['outdated', 'audit', 'plan', 'info', 'resolve', 'check', 'run'],
];
const FLAGS = [
  ...['var', 'tree', 'depth', 'type', 'without', 'node', 'all', 'severity', 'remove', 'dev', 'highest', 'lowest'],
  ...['prod', 'workspace', 'exclude-workspace', 'lockfile'],
];
/** Besides JSON. The others hold the same facts, for people and spreadsheets. */
const FORMATS = ['patch', 'mermaid', 'dot'];
const NEED_REGISTRY = ['outdated', 'audit', 'plan', 'info', 'resolve'];
/** The command has another way to get these, which a tool lacks. */
const REQUIRED: Record<string, string> = { query: 'query', why: 'packages' };

export const OFFLINE_NOTE =
  'This server was started without --online, so it has only the registry data that is cached already.';

interface Property {
  type: 'string' | 'boolean' | 'integer' | 'array';
  description: string;
  enum?: string[];
  items?: { type: 'string' };
  minimum?: number;
}

export type ToolInput = Record<string, unknown> & { offset?: number; format?: string };

export interface Tool {
  name: string;
  description: string;
  command: Command;
  schema: { type: 'object'; properties: Record<string, Property>; required: string[]; additionalProperties: false };
}

const TEXTS = { type: 'array', items: { type: 'string' } } as const;

function propertyOf(flag: string, { type, describe: description, choices, repeat }: Option): Property {
  if (flag === 'depth') return { type: 'integer', minimum: 0, description };
  return repeat ? { ...TEXTS, description } : { type, description, ...(choices && { enum: [...choices] }) };
}

function slotsOf({ usage }: Command): { name: string; isList: boolean; isRequired: boolean }[] {
  const slots = usage.split(' ').slice(1);
  return slots.map((slot) => ({
    name: slot.replace(/[^\w-]/g, ''),
    isList: slot.includes('..'),
    isRequired: slot[0] === '<',
  }));
}

function toolOf(name: string, command: Command, online: boolean): Tool {
  const properties: Record<string, Property> = {};
  const required = name in REQUIRED ? [REQUIRED[name]] : [];
  for (const slot of slotsOf(command)) {
    const description = command.positionals?.[slot.name] ?? '';
    if (slot.name === 'jora') properties.query = { type: 'string', description: 'The query' };
    else properties[slot.name] = slot.isList ? { ...TEXTS, description } : { type: 'string', description };
    if (slot.isRequired) required.push(slot.name);
  }
  for (const [flag, option] of Object.entries(command.options))
    if (FLAGS.includes(flag) || (online && flag === 'online')) properties[camelCase(flag)] = propertyOf(flag, option);
  const formats = FORMATS.filter((format) => command.options.format?.choices?.includes(format));
  if (formats.length > 0)
    properties.format = { type: 'string', enum: ['json', ...formats], description: 'The default is json' };
  properties.offset = { type: 'integer', minimum: 0, description: 'If the result is a list, skip this many items' };
  const description = [
    `${command.describe}.`,
    ...(name === 'query' ? ['The "describe" tool has the syntax, the fields and the methods.'] : []),
    ...(!online && NEED_REGISTRY.includes(name) ? [OFFLINE_NOTE] : []),
  ].join(' ');
  return { name, description, command, schema: { type: 'object', properties, required, additionalProperties: false } };
}

export function toolsOf(commands: Command[], online: boolean): Tool[] {
  return COMMANDS.flatMap((name) =>
    commands
      .filter((command) => nameOf(command) === (name === 'overview' ? '$0' : name))
      .map((command) => toolOf(name, command, online)),
  );
}

/** The input as the command line would have given it. The SDK has checked it against the tool's schema. */
export function argumentsOf({ command }: Tool, { query, offset: _, format = 'json', ...input }: ToolInput): CommonArgs {
  const lists = slotsOf(command).flatMap(({ name, isList }) => (isList ? [[name, []]] : []));
  const given = Object.entries(input).map(([key, value]) => [key, typeof value === 'number' ? String(value) : value]);
  return { ...Object.fromEntries([...lists, ...given]), jora: query, format };
}
