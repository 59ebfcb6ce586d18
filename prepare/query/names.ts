// The names a query uses and defines, read from its syntax tree.
import jora, { type Node } from 'jora';

/** A name, and where it first stands in the query. */
export type Uses = Map<string, number>;

export interface QueryNames {
  fields: Uses;
  methods: Uses;
  variables: Uses;
  /** It can read a field without naming it: by a spread, a computed key or a list of keys. */
  readsAnyField: boolean;
  definedFields: Set<string>;
  definedVariables: Set<string>;
}

function child(node: Node, key: string): Node | null {
  return (node[key] as Node | null | undefined) ?? null;
}

function note(uses: Uses, node: Node | null): void {
  if (node?.type === 'Identifier' && !uses.has(node.name as string))
    uses.set(node.name as string, node.range?.[0] ?? 0);
}

const REFLECTING_METHODS = ['keys', 'values', 'entries', 'pick', 'map', 'field'];

function readsUnnamedField(node: Node): boolean {
  if (node.type === 'Pick') return typeof child(node, 'getter')?.value !== 'number';
  if (node.type === 'Method') return REFLECTING_METHODS.includes(child(node, 'reference')?.name as string);
  if (node.type === 'ObjectEntry') return node.value === null && child(node, 'key')?.type === 'Literal';
  return node.type === 'Spread' || (node.type === 'Binary' && /^(in|not in|has|has no)$/.test(node.operator as string));
}

export function namesIn(ast: Node): QueryNames {
  const names: QueryNames = {
    fields: new Map(),
    methods: new Map(),
    variables: new Map(),
    readsAnyField: false,
    definedFields: new Set(),
    definedVariables: new Set(),
  };
  jora.syntax.walk(ast, (node) => {
    if (readsUnnamedField(node)) names.readsAnyField = true;
    if (node.type === 'GetProperty') note(names.fields, child(node, 'property'));
    else if (node.type === 'Method') note(names.methods, child(node, 'reference'));
    else if (node.type === 'Reference') note(names.variables, child(node, 'name'));
    else if (node.type === 'Declarator') names.definedVariables.add(String(node.name));
    else if (node.type === 'Function') {
      for (const argument of node.arguments as Node[]) names.definedVariables.add(String(argument.name));
    } else if (node.type === 'ObjectEntry') {
      const key = child(node, 'key') as Node;
      if (node.value === null && key.type === 'Identifier') note(names.fields, key);
      else
        names.definedFields.add(String(key.type === 'Reference' ? child(key, 'name')?.name : (key.name ?? key.value)));
    }
  });
  return names;
}
