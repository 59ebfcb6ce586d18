// Changes one value in a JSON text, and leaves every other byte as it is.

import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { lineEndOf, sortedPlace, splice } from './edit-text.js';

function indentAt(text: string, offset: number): string | null {
  const before = text.slice(text.lastIndexOf('\n', offset) + 1, offset);
  return before.trim() === '' ? before : null;
}

function lineIndent(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';
}

function insert(text: string, object: Node, [key, ...below]: string[], value: unknown): string {
  const members = object.children ?? [];
  const eol = lineEndOf(text);
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const outer = lineIndent(text, object.offset);
  // An object on one line stays on one line.
  const indent =
    members.length > 0 ? indentAt(text, members[0].offset) : text.trim().includes('\n') ? outer + step : null;
  const nested = below.reduceRight((inner, name) => ({ [name]: inner }), value);
  const written =
    indent === null ? JSON.stringify(nested) : JSON.stringify(nested, null, step).replaceAll('\n', eol + indent);
  const member = `${JSON.stringify(key)}: ${written}`;
  const gap = indent === null ? ' ' : eol + indent;
  if (members.length === 0) {
    const inside = text.slice(object.offset + 1, object.offset + object.length - 1);
    return splice(
      text,
      object.offset + 1,
      inside.length,
      inside.trimEnd() + gap + member + (indent === null ? ' ' : eol + outer),
    );
  }
  const next =
    members[
      sortedPlace(
        members.map((item) => item.children?.[0].value),
        key,
      )
    ];
  if (next) return splice(text, next.offset, 0, `${member},${gap}`);
  const last = members[members.length - 1];
  const end = last.offset + last.length;
  // A comma and a comment after the last member stay with it.
  const [tail, comma] = /^[ \t]*(,?)[ \t]*(?:\/\/.*)?(?=\r?\n)/.exec(text.slice(end)) ?? ['', ''];
  return splice(text, end, tail.length, `${comma ? '' : ','}${tail}${gap}${member}${comma}`);
}

function remove(text: string, member: Node): string {
  const members = member.parent?.children ?? [];
  const previous = members[members.indexOf(member) - 1];
  const end = member.offset + member.length;
  const comma = /^\s*,/.exec(text.slice(end))?.[0] ?? '';
  const indent = indentAt(text, member.offset);
  const rest = /^[ \t]*(?:(?:\/\/.*)?\r?\n)?/.exec(text.slice(end + comma.length))?.[0] ?? '';
  const start = member.offset - (indent !== null && rest.endsWith('\n') ? indent.length : 0);
  const without = splice(
    text,
    start,
    end + comma.length + (indent === null ? (/^[ \t]*/.exec(rest)?.[0] ?? '') : rest).length - start,
    '',
  );
  if (comma || !previous) return without;
  const after = previous.offset + previous.length;
  return without.slice(0, after) + without.slice(after).replace(/^\s*,/, '');
}

/** Null removes the key, and with it an object that would be left empty. The result is null if the text has no such shape. */
export function editJson(text: string, keys: string[], value: unknown): string | null {
  const root = parseTree(text, [], { allowTrailingComma: true });
  if (root?.type !== 'object') return null;
  const node = findNodeAtLocation(root, keys);
  if (value === null) {
    if (!node?.parent) return text;
    return node.parent.parent?.children?.length === 1 && keys.length > 1
      ? editJson(text, keys.slice(0, -1), null)
      : remove(text, node.parent);
  }
  if (node) return node.type === 'object' ? null : splice(text, node.offset, node.length, JSON.stringify(value));
  const depth = keys.findLastIndex((_, length) => findNodeAtLocation(root, keys.slice(0, length)));
  const object = findNodeAtLocation(root, keys.slice(0, depth));
  return object?.type === 'object' ? insert(text, object, keys.slice(depth), value) : null;
}
