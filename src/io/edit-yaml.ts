// Changes one value in a YAML text, and leaves every other byte as it is. The library only says where things are:
// writing its document out again would change the spacing of the rest.

import { isMap, isScalar, type Node, type Pair, parseDocument, stringify, type YAMLMap } from 'yaml';
import { lineEndOf, sortedPlace, splice } from './edit-text.js';

type Member = Pair<Node, Node | null>;

function scalar(value: unknown, inFlow: boolean): string {
  const plain = stringify(value, { lineWidth: 0, singleQuote: true }).trimEnd();
  return inFlow || plain.includes('\n') ? JSON.stringify(value) : plain;
}

function startOf({ key }: Member): number {
  return key.range?.[0] ?? 0;
}

/** Where its last value ends, before any comment and blank line. */
function endOf({ key, value }: Member): number {
  if (isMap(value) && !value.flow && value.items.length > 0) return endOf(value.items.at(-1) as Member);
  return (value ?? key).range?.[1] ?? 0;
}

function endOfLine(text: string, offset: number): number {
  const at = text.indexOf('\n', offset - 1);
  return at === -1 ? text.length : at + 1;
}

function columnOf(text: string, offset: number): number {
  return offset - text.lastIndexOf('\n', offset - 1) - 1;
}

/** How far this file indents. */
function stepOf(text: string): number {
  return /^[^\s#].*:\s*\n( +)[^\s#-]/m.exec(text)?.[1].length ?? 2;
}

function addLines(text: string, offset: number, indent: number, keys: string[], value: unknown): string {
  const eol = lineEndOf(text);
  const lines = keys.map((key, depth) => `${' '.repeat(indent + stepOf(text) * depth)}${scalar(key, false)}:`);
  const before = offset > 0 && text[offset - 1] !== '\n' ? eol : '';
  return splice(text, offset, 0, `${before}${lines.join(eol)} ${scalar(value, false)}${eol}`);
}

function insert(text: string, map: YAMLMap, keys: string[], value: unknown): string {
  const members = map.items as Member[];
  const last = members.at(-1);
  if (map.flow) {
    const nested = keys.slice(1).reduceRight((inner, key) => `{ ${scalar(key, true)}: ${inner} }`, scalar(value, true));
    const member = `${scalar(keys[0], true)}: ${nested}`;
    return last
      ? splice(text, endOf(last), 0, `, ${member}`)
      : splice(text, (map.range?.[0] ?? 0) + 1, 0, ` ${member} `);
  }
  const indent = columnOf(text, startOf(members[0]));
  // After the member before it, so that a comment stays above the member that it is about.
  const at =
    indent === 0
      ? members.length
      : sortedPlace(
          members.map(({ key }) => String(key)),
          keys[0],
        );
  return addLines(text, endOfLine(text, endOf(members[at - 1] ?? last)), indent, keys, value);
}

function remove(text: string, map: YAMLMap, member: Member): string {
  const [start, end] = [startOf(member), endOf(member)];
  if (!map.flow)
    return splice(text, start - columnOf(text, start), endOfLine(text, end) - start + columnOf(text, start), '');
  const comma = /^\s*,\s*/.exec(text.slice(end))?.[0];
  return comma
    ? splice(text, start, end - start + comma.length, '')
    : text.slice(0, start).replace(/,\s*$/, '') + text.slice(end);
}

/** Null removes the key, and with it a map that would be left empty. The result is null if the text has no such shape. */
export function editYaml(text: string, keys: string[], value: unknown): string | null {
  const { contents, errors } = parseDocument(text);
  if (errors.length > 0) return null;
  if (contents === null) return value === null ? text : addLines(text, text.length, 0, keys, value);
  let map: unknown = contents;
  for (const [depth, key] of keys.entries()) {
    if (!isMap(map)) return null;
    const member = (map.items as Member[]).find((item) => String(item.key) === key);
    if (!member) return value === null ? text : insert(text, map, keys.slice(depth), value);
    const node = member.value;
    if (depth < keys.length - 1) {
      // `overrides:` with nothing below it.
      const isEmpty = !map.flow && isScalar(node) && node.source === '';
      if (isEmpty && value !== null)
        return addLines(
          text,
          endOfLine(text, member.key.range?.[1] ?? 0),
          columnOf(text, startOf(member)) + stepOf(text),
          keys.slice(depth + 1),
          value,
        );
      map = node;
    } else if (value === null) {
      return map.items.length === 1 && depth > 0 ? editYaml(text, keys.slice(0, -1), null) : remove(text, map, member);
    } else if (isScalar(node) && node.range && !node.anchor) {
      const quote = text[node.range[0]];
      const written =
        typeof value === 'string' && quote === "'"
          ? `'${value.replaceAll("'", "''")}'`
          : scalar(value, map.flow === true || quote === '"');
      return splice(text, node.range[0], node.range[1] - node.range[0], written);
    }
  }
  return null;
}
