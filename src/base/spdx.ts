import exceptionIds from 'spdx-exceptions' with { type: 'json' };
import parse from 'spdx-expression-parse';
import ids from 'spdx-license-ids';
import deprecatedIds from 'spdx-license-ids/deprecated.json' with { type: 'json' };
import { memoize } from './util.js';

type Expression = ReturnType<typeof parse>;

const parseExpression = memoize((text: string): Expression | null => {
  try {
    return parse(text);
  } catch {
    return null;
  }
});

function print(node: Expression, within?: string): string {
  if ('license' in node) {
    return `${node.license}${node.plus ? '+' : ''}${node.exception ? ` WITH ${node.exception}` : ''}`;
  }
  const { left, conjunction, right } = node;
  const text = `${print(left, conjunction)} ${conjunction.toUpperCase()} ${print(right, conjunction)}`;
  return within === undefined || within === conjunction ? text : `(${text})`;
}

/** A license's name without the noise: "The Apache License, Version 2.0" and "Apache-2.0" give the same. */
function essence(name: string): string {
  return name
    .toLowerCase()
    .replace(/\b(the|licen[sc]e|version)\b|v(?=\d)|\.0\b/g, '')
    .replace(/[\s,_-]+/g, '');
}

let byEssence: Map<string, string> | undefined;

/**
 * The text as a tidy SPDX expression, or null. Only spelling is corrected: "BSD" and "GPL" could each be
 * several licenses, and a guess would pass a policy check that nobody made.
 */
export const toSpdx = memoize((text: string): string | null => {
  let expression = parseExpression(text);
  if (!expression) {
    byEssence ??= new Map([...exceptionIds, ...deprecatedIds, ...ids].map((id) => [essence(id), id]));
    const parts = text.split(/(\s+(?:OR|AND|WITH)\s+|[()])/i);
    const respelled = parts.map((part, at) =>
      at % 2
        ? part.toUpperCase()
        : part.replace(/^\s*(.*?)(\+?)\s*$/s, (_, id, plus) => (byEssence?.get(essence(id)) ?? id) + plus),
    );
    expression = parseExpression(respelled.join(''));
  }
  return expression && print(expression);
});

export function isSpdx(text: string | null): boolean {
  return text !== null && parseExpression(text) !== null;
}

/** The license identifiers in an expression. */
export function licenseIds(text: string | null): string[] {
  const collect = (node: Expression): string[] =>
    'license' in node ? [node.license] : [...collect(node.left), ...collect(node.right)];
  const expression = text === null ? null : parseExpression(text);
  return expression ? [...new Set(collect(expression))] : [];
}

/** `GPL-2.0`, `GPL-2.0-only`, `GPL-2.0+` and `GPL-2.0-or-later`, taken apart. */
function termsOf(id: string): { family: string; version: number; orLater: boolean } {
  const base = id.replace(/(-only|-or-later|\+)$/, '');
  const [, family = base, version = '0'] = /^(.+)-(\d+\.\d+)$/.exec(base) ?? [];
  return { family, version: Number(version), orLater: /(-or-later|\+)$/.test(id) };
}

function covers(allowedId: string, offeredId: string): boolean {
  const allowed = termsOf(allowedId);
  const offered = termsOf(offeredId);
  if (allowed.family !== offered.family) return false;
  return allowed.version === offered.version || (allowed.version > offered.version ? offered : allowed).orLater;
}

/** Whether a package can be used under the allowed licenses alone: either side of an OR, both sides of an AND. */
export function licenseAllowed(text: string | null, allowed: string[]): boolean {
  if (text === null) return false;
  const accepted = allowed.map((item) => toSpdx(item) ?? item);
  if (accepted.includes(text)) return true;
  const holds = (node: Expression): boolean => {
    if (!('license' in node)) {
      return node.conjunction === 'or' ? holds(node.left) || holds(node.right) : holds(node.left) && holds(node.right);
    }
    // An exception only grants more, so the license without it is enough.
    return accepted.some((id) => id === print(node) || covers(id, `${node.license}${node.plus ? '+' : ''}`));
  };
  const expression = parseExpression(text);
  return expression !== null && holds(expression);
}
