// jora's syntax tree, with types, and its syntax errors in plain words.

import jora, { type Node } from 'jora';

export type Range = [start: number, end: number];

type Of<Type extends string, Parts = object> = { type: Type; range: Range } & Parts;

export type Identifier = Of<'Identifier', { name: string }>;
export type Literal = Of<'Literal', { value: unknown }>;
export type Reference = Of<'Reference', { name: Identifier }>;
export type Block = Of<
  'Block',
  { definitions: { declarator: { name: string | null }; value: Expr | null }[]; body: Expr }
>;
export type GetProperty = Of<'GetProperty', { value: Expr | null; property: Identifier }>;
export type Method = Of<'Method', { reference: Identifier | Reference; arguments: Expr[] }>;
export type Binary = Of<'Binary', { operator: string; left: Expr; right: Expr }>;
export type Entry = Of<'ObjectEntry', { key: Expr; value: Expr | null }>;

export type Expr =
  | Identifier
  | Literal
  | Reference
  | Block
  | GetProperty
  | Method
  | Binary
  | Entry
  | Of<'Current' | 'Placeholder' | 'Data' | 'Context' | 'Arg1'>
  | Of<'MethodCall', { value: Expr | null; method: Method }>
  | Of<'Filter' | 'Map' | 'MapRecursive', { value: Expr | null; query: Expr }>
  | Of<'Pick', { value: Expr; getter: Expr | null }>
  | Of<'SliceNotation', { value: Expr | null; arguments: (Expr | null)[] }>
  | Of<'Pipeline', { left: Expr | null; right: Expr }>
  | Of<'Parentheses', { body: Expr }>
  | Of<'Prefix', { operator: string; argument: Expr }>
  | Of<'Postfix', { operator: Expr; argument: Expr | null }>
  | Of<'Assertion', { negation: boolean; assertion: Expr | unknown[] }>
  | Of<'Conditional', { test: Expr | null; consequent: Expr; alternate: Expr | null }>
  | Of<'Function', { arguments: Identifier[]; body: Expr }>
  | Of<'CompareFunction', { compares: Expr[] }>
  | Of<'Compare', { query: Expr; order: string }>
  | Of<'Array', { elements: Expr[] }>
  | Of<'Object', { properties: Expr[] }>
  | Of<'Spread', { query: Expr | null }>
  | Of<'Template', { values: (Expr | null)[] }>;

export type Parsed = { ast: Node } | { ast?: undefined; fault: string; at: number };

interface Details {
  rawMessage: string | null;
  text: string;
  expected: string[] | null;
  loc: { range: Range };
}

const TOO_DEEP = { fault: 'It is nested too deeply.', at: 0 };

function faultOf({ rawMessage, text, expected }: Details): string {
  if (/^["'`]$/.test(text)) return `The text that starts with ${text} is never closed.`;
  if (rawMessage && !/^(Bad input|Expected (non-empty )?expression)/.test(rawMessage))
    return `${rawMessage.split('\n')[0].replace(/\.$/, '')}.`;
  if (text === '.') return 'A field or a method is missing after the dot.';
  if (text !== '') return `"${text}" cannot stand here.`;
  const closer = /^'([)\]}])'$/.exec(expected?.join() ?? '')?.[1];
  return closer ? `A closing "${closer}" is missing.` : 'The query ends too soon.';
}

export function parse(text: string): Parsed {
  let ast: Node;
  try {
    ({ ast } = jora.syntax.parse(text));
  } catch (error) {
    if (error instanceof RangeError) return TOO_DEEP;
    const { details } = error as { details?: Details };
    return details ? { fault: faultOf(details), at: details.loc.range[0] } : { fault: (error as Error).message, at: 0 };
  }
  // The parser lets some gaps through, such as an operator with nothing before it.
  let reached = 0;
  try {
    jora.syntax.walk(ast, (node) => {
      reached = node.range?.[0] ?? reached;
    });
  } catch (error) {
    if (error instanceof RangeError) return TOO_DEEP;
    return { fault: 'A value is missing here.', at: reached };
  }
  return { ast };
}

export function isText(node: Expr | null | undefined): node is Literal & { value: string } {
  return node?.type === 'Literal' && typeof node.value === 'string';
}

/** The expression itself, without the brackets around it. */
export function bare(node: Expr): Expr {
  return node.type === 'Parentheses' || (node.type === 'Block' && node.definitions.length === 0)
    ? bare(node.body)
    : node;
}
