// Works out the shape of each part of a query from the reference. Whatever is in doubt is unknown.

import { methodNamed } from '../reference/index.js';
import {
  BUILT,
  either,
  FREE,
  fieldIn,
  GROUP,
  isKnown,
  isNumber,
  isString,
  itemIn,
  listOf,
  type Shape,
  SIZE_TEXT,
  shapeOf,
  UNKNOWN,
} from './shape.js';
import { type Binary, type Block, bare, type Expr, isText, type Method } from './syntax.js';

/** One node of the syntax tree. */
export interface Site {
  node: Expr;
  parent: Site | null;
  /** What `$` is there. */
  current: Shape;
  /** What a field is read from, or a method is called on. */
  subject: Shape;
  shape: Shape;
}

export type Sites = Map<Expr, Site>;

interface Scope {
  current: Shape;
  variables: Map<string, Shape>;
}

/** The methods that call their argument with each item of a list. */
export const ITEM_METHODS = [
  'filter',
  'map',
  'group',
  'sort',
  'semverSort',
  'pick',
  'min',
  'max',
  'sum',
  'avg',
  'median',
  'count',
  'numbers',
];

export const COMPARISONS = ['=', '!=', '<', '<=', '>', '>=', '~=', 'in', 'not in', 'has', 'has no'];

const BOOLEAN = shapeOf('boolean');
const NUMBER = shapeOf('number');

function ofLiteral(value: unknown): Shape {
  return ['string', 'number', 'boolean'].includes(typeof value) ? shapeOf(typeof value) : UNKNOWN;
}

function ofBinary({ operator }: Binary, left: Shape, right: Shape): Shape {
  if (COMPARISONS.includes(operator)) return BOOLEAN;
  if (['and', 'or', '??'].includes(operator)) return either(left, right);
  if (operator === '-' && left.list) return left;
  if (operator === '+' && (left.list || right.list)) return either(listOf(left), listOf(right));
  return isNumber(left) && isNumber(right) && !left.list && !right.list ? NUMBER : UNKNOWN;
}

/** `given` has the shape of each argument, or for a function that of its result. */
function ofMethod(name: string, subject: Shape, given: Shape[]): Shape {
  const each = (shape: Shape): Shape => (!isKnown(subject) ? UNKNOWN : subject.list ? listOf(shape) : shape);
  if (name === 'map') return each(given[0] ?? UNKNOWN);
  if (name === 'label') return each(shapeOf('string'));
  if (name === 'bytes') return each(shapeOf(SIZE_TEXT));
  if (name === 'chain') return subject.type === 'Package' && !subject.list ? shapeOf('Package[]') : UNKNOWN;
  if (name === 'pick') return subject.list ? itemIn(subject) : UNKNOWN;
  if (name === 'semverSort') return listOf(subject);
  if (name === 'slice' && !subject.list) return UNKNOWN;
  if (name === 'group') {
    const value = given[1]?.list ? UNKNOWN : listOf(given[1] ?? subject);
    return {
      type: GROUP,
      list: true,
      fields: new Map([
        ['key', itemIn(given[0] ?? UNKNOWN)],
        ['value', value],
      ]),
    };
  }
  const gives = methodNamed(name)?.gives ?? 'unknown';
  return gives === 'same' ? subject : gives === 'item' ? itemIn(subject) : shapeOf(gives);
}

/** Whether `a | b` stands for "or", as `a || b` does. */
export function meansOr({ left, right }: Expr & { type: 'Pipeline' }): boolean {
  const isTest = (node: Expr | null): boolean => node?.type === 'Binary' && COMPARISONS.includes(node.operator);
  const isDouble = left?.type === 'Pipeline' && left.right.type === 'Placeholder';
  return isDouble || (isTest(left) && isTest(right) && (right as Binary).left.type === 'GetProperty');
}

export function inferSites(ast: Expr, start: Shape): Sites {
  const sites: Sites = new Map();

  function visit(node: Expr | null, scope: Scope, parent: Site | null, subject = scope.current): Shape {
    if (node === null) return scope.current;
    const site: Site = { node, parent, current: scope.current, subject, shape: UNKNOWN };
    sites.set(node, site);
    site.shape = shapeAt(site, scope);
    return site.shape;
  }

  function ofBlock({ definitions, body }: Block, outer: Scope, site: Site): Shape {
    const scope = { ...outer, variables: new Map(outer.variables) };
    for (const { declarator } of definitions) scope.variables.delete(declarator.name ?? '');
    for (const { declarator, value } of definitions) {
      const name = declarator.name ?? '';
      scope.variables.set(name, value ? visit(value, scope, site) : fieldIn(scope.current, name));
    }
    return visit(body, scope, site);
  }

  function ofCall({ reference, arguments: given }: Method, scope: Scope, site: Site): Shape {
    const name = reference.type === 'Identifier' ? reference.name : '';
    const takesItems = ITEM_METHODS.includes(name) && (site.subject.list || ['filter', 'map', 'group'].includes(name));
    const shapes = given.map((argument) => {
      const inner = bare(argument);
      if (inner.type === 'Function' || inner.type === 'CompareFunction') {
        visit(inner, scope, site, takesItems ? itemIn(site.subject) : UNKNOWN);
        return inner.type === 'Function' ? (sites.get(inner.body) as Site).shape : UNKNOWN;
      }
      // Where a function is due, the fields in the argument were meant for the items. A check of its own says so.
      const lacksArrow = ITEM_METHODS.includes(name) || (name !== '' && !methodNamed(name));
      visit(argument, lacksArrow ? { ...scope, current: UNKNOWN } : scope, site);
      return UNKNOWN;
    });
    return name === 'pick' && given[0]?.type !== 'Function' ? UNKNOWN : ofMethod(name, site.subject, shapes);
  }

  function ofObject(properties: Expr[], scope: Scope, site: Site): Shape {
    const fields = new Map<string, Shape>();
    let isOpen = false;
    for (const property of properties) {
      const shape = visit(property, scope, site);
      const key = property.type === 'ObjectEntry' ? property.key : property;
      if (key.type === 'Identifier') fields.set(key.name, shape);
      else if (key.type === 'Literal') fields.set(String(key.value), shape);
      else if (key.type === 'Reference' && (property as { value?: unknown }).value === null)
        fields.set(key.name.name, shape);
      else isOpen = true;
    }
    return isOpen ? UNKNOWN : { type: BUILT, list: false, fields };
  }

  function shapeAt(site: Site, scope: Scope): Shape {
    const { node } = site;
    const here = (child: Expr | null): Shape => visit(child, scope, site);
    const within = (current: Shape, child: Expr): Shape => visit(child, { ...scope, current }, site);
    // A function has items only from a method that it is given to.
    const item = site.parent?.node.type === 'Method' ? site.subject : UNKNOWN;
    if ('value' in node && node.type !== 'Literal' && node.type !== 'ObjectEntry') site.subject = here(node.value);
    const { subject } = site;
    switch (node.type) {
      case 'Literal':
        return ofLiteral(node.value);
      case 'Current':
      case 'Placeholder':
        return scope.current;
      case 'Data':
        return start;
      case 'Reference':
        return scope.variables.get(node.name.name) ?? UNKNOWN;
      case 'Block':
        return ofBlock(node, scope, site);
      case 'Parentheses':
        return here(node.body);
      case 'GetProperty':
        return fieldIn(subject, node.property.name);
      case 'MethodCall':
        return visit(node.method, scope, site, subject);
      case 'Method':
        return ofCall(node, scope, site);
      case 'Filter':
        within(itemIn(subject), node.query);
        return subject;
      case 'Map':
        return ofMethod('map', subject, [within(itemIn(subject), node.query)]);
      case 'MapRecursive':
        // Each round starts from the results of the last, whose shape may be another.
        within(UNKNOWN, node.query);
        return UNKNOWN;
      case 'Pick': {
        const getter = node.getter && within(subject.list ? UNKNOWN : scope.current, node.getter);
        if (subject.list) return getter && isNumber(getter) ? itemIn(subject) : UNKNOWN;
        if (subject.type === FREE) return subject;
        return isText(node.getter) ? fieldIn(subject, node.getter.value) : UNKNOWN;
      }
      case 'SliceNotation':
        node.arguments.forEach(here);
        return subject.list ? subject : isString(subject) ? shapeOf('string') : UNKNOWN;
      case 'Pipeline':
        site.subject = here(node.left);
        return meansOr(node) ? either(within(UNKNOWN, node.right), UNKNOWN) : within(site.subject, node.right);
      case 'Binary':
        return ofBinary(node, here(node.left), here(node.right));
      case 'Prefix':
        here(node.argument);
        return node.operator === '-' || node.operator === '+' ? NUMBER : BOOLEAN;
      case 'Postfix':
        here(node.argument);
        here(node.operator);
        return BOOLEAN;
      case 'Conditional': {
        here(node.test);
        const isOptionalChain = node.alternate === null && node.consequent.range[0] === (node.test?.range[1] ?? 0) + 1;
        const consequent = within(isOptionalChain ? UNKNOWN : scope.current, node.consequent);
        return node.alternate && node.alternate.type !== 'Placeholder'
          ? either(consequent, here(node.alternate))
          : UNKNOWN;
      }
      case 'Function': {
        const parameters = node.arguments.map(({ name }, at): [string, Shape] => [name, at === 0 ? item : UNKNOWN]);
        visit(
          node.body,
          { current: parameters.length > 0 ? UNKNOWN : item, variables: new Map([...scope.variables, ...parameters]) },
          site,
        );
        return UNKNOWN;
      }
      case 'CompareFunction':
        for (const compare of node.compares) within(item, compare);
        return UNKNOWN;
      case 'Compare':
      case 'Spread':
        return here(node.query);
      case 'Array': {
        const shapes = node.elements.map(here);
        const isPlain =
          shapes.length > 0 && !shapes.some(({ list }) => list) && !node.elements.some(({ type }) => type === 'Spread');
        return isPlain ? listOf(shapes.reduce(either)) : UNKNOWN;
      }
      case 'Object':
        return ofObject(node.properties, scope, site);
      case 'ObjectEntry':
        if (node.value) return here(node.value);
        return node.key.type === 'Identifier'
          ? fieldIn(subject, node.key.name)
          : node.key.type === 'Reference'
            ? here(node.key)
            : UNKNOWN;
      case 'Template':
        node.values.forEach(here);
        return shapeOf('string');
      default:
        return UNKNOWN;
    }
  }

  visit(ast, { current: start, variables: new Map() }, null);
  return sites;
}
