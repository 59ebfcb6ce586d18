// The imports in a syntax tree, with what surrounds each.
export interface FoundImport {
  specifier: string;
  offset: number;
  inTry: boolean;
  typeOnly: boolean;
  /** Inside a function, so it is loaded only if that is called. */
  lazy: boolean;
  /** `require.resolve` finds a file without running it. */
  loads: boolean;
}

// biome-ignore lint/suspicious/noExplicitAny: the walk is over any node, by its keys
export type Node = Record<string, any>;

interface Context {
  inTry: boolean;
  inType: boolean;
  inFunction: boolean;
  /** Inside a bundle's wrapper, whose `require` is the bundle's own. */
  ownRequire: boolean;
}

const TYPE_NODES =
  /^TS(TypeAnnotation|TypeReference|TypeQuery|TypeAliasDeclaration|InterfaceDeclaration|TypeParameter\w*|ClassImplements|DeclareFunction|\w+Type)$/;

export function literalOf(node: Node | undefined): string | null {
  if (node?.type === 'TemplateLiteral') return node.expressions.length === 0 ? node.quasis[0].value.cooked : null;
  return typeof node?.value === 'string' ? node.value : null;
}

function isName(node: Node | undefined, name: string): boolean {
  return node?.type === 'Identifier' && node.name === name;
}

function isTypeOnly({ importKind, exportKind, specifiers = [] }: Node): boolean {
  const kindOf = (item: Node): string => item.importKind ?? item.exportKind;
  return (
    (importKind ?? exportKind) === 'type' ||
    (specifiers.length > 0 && specifiers.every((item: Node) => kindOf(item) === 'type'))
  );
}

function definesRequire(node: Node): boolean {
  if (node.params) return node.params.some((param: Node) => isName(param, 'require'));
  return (
    Array.isArray(node.body) &&
    node.body.some((item: Node) => item.type === 'FunctionDeclaration' && isName(item.id, 'require'))
  );
}

/** `import('x').catch(…)` expects failure, as `try` does. */
function catchesFailure({ type, callee, arguments: args }: Node): boolean {
  return (
    type === 'CallExpression' &&
    (isName(callee.property, 'catch') || (isName(callee.property, 'then') && args.length > 1))
  );
}

/** `typeof phantom === 'object'`: what follows loads that runtime's own modules. */
function isForOtherRuntime({ left, operator, right }: Node): boolean {
  if (left?.operator !== 'typeof' || !['phantom', 'Deno', 'Bun'].includes(left.argument.name)) return false;
  return operator.startsWith('!') === (right.value === 'undefined');
}

export function importsIn(program: unknown, isTypeScript: boolean, onlyTypes: boolean): FoundImport[] {
  const found: FoundImport[] = [];
  const bindings = new Map<FoundImport, string[]>();
  const usedAsValue = new Set<string>();
  const usedAsType = new Set<string>();
  const pending: [Node, Context][] = [
    [program as Node, { inTry: false, inType: onlyTypes, inFunction: false, ownRequire: false }],
  ];

  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = next[0];
    let context = next[1];
    const add = (source: Node | undefined, typeOnly = false, loads = true): FoundImport | null => {
      const specifier = literalOf(source);
      if (specifier === null || !source) return null;
      return found[
        found.push({
          specifier,
          offset: source.start,
          inTry: context.inTry,
          typeOnly: typeOnly || context.inType,
          lazy: context.inFunction,
          loads,
        }) - 1
      ];
    };

    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        if (isTypeScript) (context.inType ? usedAsType : usedAsValue).add(node.name);
        break;
      case 'ImportDeclaration': {
        const item = add(node.source, isTypeOnly(node));
        if (item && isTypeScript)
          bindings.set(
            item,
            node.specifiers.map(({ local }: Node) => local.name),
          );
        continue;
      }
      case 'ExportNamedDeclaration':
      case 'ExportAllDeclaration':
      case 'ImportExpression':
        add(node.source, isTypeOnly(node));
        break;
      case 'TSImportEqualsDeclaration': {
        const item = add(node.moduleReference.expression, isTypeOnly(node));
        if (!item) break;
        bindings.set(item, [node.id.name]);
        continue;
      }
      case 'TSImportType':
        add(node.source ?? node.argument?.literal, true);
        break;
      case 'IfStatement':
        if (!isForOtherRuntime(node.test)) break;
        if (node.alternate) pending.push([node.alternate, context]);
        continue;
      case 'CallExpression': {
        const { callee } = node;
        const resolves = isName(callee.object, 'require') && isName(callee.property, 'resolve');
        // With `paths`, it looks from somewhere else.
        if (!context.ownRequire && node.arguments.length === 1 && (resolves || isName(callee, 'require')))
          add(node.arguments[0], false, !resolves);
        break;
      }
    }

    if (isTypeScript && !context.inType && (node.declare === true || TYPE_NODES.test(node.type)))
      context = { ...context, inType: true };
    if (!context.inFunction && node.params) context = { ...context, inFunction: true };
    if (!context.ownRequire && definesRequire(node)) context = { ...context, ownRequire: true };
    // What `catch` loads is a fallback, and as optional as what `try` does.
    const guarded =
      node.type === 'TryStatement' && node.handler ? ['block', 'handler'] : catchesFailure(node) ? ['callee'] : null;
    for (const key in node) {
      const value = node[key];
      if (typeof value !== 'object' || value === null) continue;
      const inner = guarded?.includes(key) ? { ...context, inTry: true } : context;
      if (!Array.isArray(value)) {
        if (value.type) pending.push([value, inner]);
      } else for (const item of value) if (item?.type) pending.push([item, inner]);
    }
  }

  // TypeScript drops an import whose names are only used as types.
  for (const [item, names] of bindings) {
    item.typeOnly ||= names.some((name) => usedAsType.has(name)) && !names.some((name) => usedAsValue.has(name));
  }
  return found.sort((a, b) => a.offset - b.offset);
}
