// The aliases that a bundler's or test runner's config spells out. The config is parsed, never run.
import { posix } from 'node:path';
import { parseSync } from 'oxc-parser';
import { literalOf, type Node } from './syntax-tree.js';

const CONFIG_NAME =
  /^(.+\.conf(ig)?|\..+rc|(webpack|rollup|rspack|esbuild|vite|vitest)(\..+)?)(\.[\w-]+)?(\.[cm]?[jt]s|\.json)?$/;
/** `externals` and `remotes` are no aliases, but they too are names that the bundler does not look for. */
const HOLDS_ALIASES = /^(\w*[aA]lias(es)?|moduleNameMapper|externals|remotes)$/;

export function isToolConfig(file: string): boolean {
  return CONFIG_NAME.test(posix.basename(file)) || /(^|\/)\.(storybook|vitepress|vuepress)\/(main|config)\./.test(file);
}

/** The name that a key, a variable or the end of `a.b.c` has. */
function nameOf(node: Node | undefined): string {
  if (node?.type === 'MemberExpression') return node.computed ? (literalOf(node.property) ?? '') : node.property.name;
  return node?.name ?? literalOf(node) ?? '';
}

/** Of a pattern such as `^parts/(.*)$`, only the plain start is used: a stranger's pattern is never run. */
function plainStart(pattern: string): string {
  return /^\^?((?:[\w@~/-]|\\[/.-])*)/.exec(pattern)?.[1].replaceAll('\\', '') ?? '';
}

function keysIn(node: Node | null | undefined): string[] {
  if (node?.type === 'ArrayExpression') return node.elements.flatMap((item: Node) => literalOf(item) ?? keysIn(item));
  if (node?.type === 'TSAsExpression' || node?.type === 'TSSatisfiesExpression') return keysIn(node.expression);
  if (node?.type !== 'ObjectExpression') return [];
  const properties: Node[] = node.properties.filter(
    (item: Node) => item.key && (!item.computed || literalOf(item.key) !== null),
  );
  const named = (name: string): Node | undefined => properties.find(({ key }) => nameOf(key) === name)?.value;
  const find = named('find');
  if (find) return [find.regex ? find.regex.pattern.replace(/^\^?/, '^') : (literalOf(find) ?? '')];
  return named('entries') ? keysIn(named('entries')) : properties.map(({ key }) => nameOf(key));
}

function keysAt(node: Node): string[] {
  const holds = (holder: Node | undefined): boolean => HOLDS_ALIASES.test(nameOf(holder));
  switch (node.type) {
    case 'Property':
      return holds(node.key) ? keysIn(node.value) : [];
    case 'VariableDeclarator':
      return holds(node.id) ? keysIn(node.init) : [];
    case 'AssignmentExpression':
      return holds(node.left) ? keysIn(node.right) : holds(node.left.object) ? [nameOf(node.left)] : [];
    case 'CallExpression': {
      // webpack-chain: `alias.set('a', …).set('b', …)`.
      let chain = node;
      while (nameOf(chain.callee) === 'set' && chain.callee.object) chain = chain.callee.object;
      if (chain !== node) return holds(chain) ? [literalOf(node.arguments[0]) ?? ''] : [];
      return holds(node.callee) ? keysIn(node.arguments[0]) : [];
    }
    default:
      return [];
  }
}

/** Each name stands for itself and for the paths below it. */
export function aliasesInConfig(file: string, text: string): string[] {
  if (!/alias|moduleNameMapper|externals|remotes/i.test(text)) return [];
  const isCode = /\.[cm]?[jt]s$/.test(file);
  const pending: Node[] = [parseSync('config.ts', isCode ? text : `(${text}\n)`, { preserveParens: false }).program];
  const keys: string[] = [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    keys.push(...keysAt(node));
    for (const child of Object.values(node).flat()) if (child?.type) pending.push(child);
  }
  return keys
    .map((key) => (key.startsWith('^') ? plainStart(key) : key).replace(/\$$|\/(\*|\(\.[*+]\)\$?)?$/, ''))
    .filter((key) => key !== '');
}
