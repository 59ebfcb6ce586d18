// From whatever a rule's query returns to findings that name a package and how it got in.

import { nameMatcher } from '../../src/base/glob.js';
import { groupBy, isObject, memoizeWeakly, objectOf, unique } from '../../src/base/util.js';
import type { Rule } from '../../src/model/types.js';
import { specMatcher } from '../analyses/find.js';
import { isEdge, isPackage, packageAt } from '../graph/internals.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { broughtInBy, shortestChain } from '../graph/walk.js';
import { toPlain } from '../query/plain.js';
import { type Mark, markOf } from './marks.js';

export interface RuleFinding {
  package: Package | null;
  message: string;
  chain: Package[];
  via: string[];
  /** The place in the project's own files to look at. */
  file: string;
  line: number | null;
}

export interface Identified extends RuleFinding {
  mark: Mark;
  involves: Package[];
  /** The edges that it is about, if it names any. */
  edges: Edge[];
}

const byName = memoizeWeakly((graph: Graph) => groupBy(graph.packages, ({ name }) => name));

function packageIn(graph: Graph, item: unknown): Package | null {
  if (isPackage(item)) return item;
  if (isEdge(item)) return item.to ?? item.from;
  const {
    package: pkg,
    path,
    name,
    version,
    key,
  } = isObject(item) ? item : ({ name: item } as Record<string, unknown>);
  if (isPackage(pkg)) return pkg;
  const atPath = typeof path === 'string' ? packageAt(graph, path) : null;
  const named = byName(graph).get(String(name ?? (objectOf(item).value ? key : undefined))) ?? [];
  return atPath ?? named.find((other) => version === undefined || other.version === version) ?? null;
}

function messageFor(item: unknown, pkg: Package | null): string {
  if (isPackage(item) || item === pkg?.name) return '';
  if (isEdge(item)) return `${item.from.name ?? item.from.path} wants ${item.name}@${item.version}`;
  if (typeof objectOf(item).message === 'string') return objectOf(item).message as string;
  const text = typeof item === 'string' ? item : JSON.stringify((toPlain([[item]]) as unknown[][])[0][0]);
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

export function isExcepted(item: unknown, pkg: Package | null, except: string[]): boolean {
  const { name, key, url } = isPackage(item) ? ({} as Record<string, unknown>) : objectOf(item);
  const aliases = [name, key, typeof url === 'string' ? url.split('/').at(-1) : null].filter(
    (text) => typeof text === 'string',
  );
  return except.some((spec) => (pkg !== null && specMatcher(spec)(pkg)) || aliases.some(nameMatcher(spec)));
}

function viaOf(pkg: Package | null): string[] {
  return pkg ? unique(broughtInBy(pkg).map(({ name }) => name)) : [];
}

/** As in jora, an empty list or object, null, false, 0 and "" are nothing. */
function itemsOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return value && !(isObject(value) && Object.keys(value).length === 0) ? [value] : [];
}

export function findingsOf(graph: Graph, value: unknown, { except = [] }: Rule): Identified[] {
  return itemsOf(value).flatMap((item): Identified[] => {
    const pkg = packageIn(graph, item);
    if (isExcepted(item, pkg, except)) return [];
    const facts = isPackage(item) || isEdge(item) ? {} : objectOf(item);
    const message = messageFor(item, pkg);
    const chain = pkg ? shortestChain(pkg) : [];
    const inSource = pkg !== null && pkg.kind !== 'installed' && typeof facts.file === 'string';
    const folder = chain.length > 0 && chain[0].path !== '.' ? `${chain[0].path}/` : '';
    const edges = (isEdge(item) ? [item] : Array.isArray(facts.edges) ? facts.edges.filter(isEdge) : []) as Edge[];
    const subject = facts.subject === null || isPackage(facts.subject) ? facts.subject : pkg;
    const key = facts.key ?? (isEdge(item) ? (item.from.name ?? item.from.path) : pkg ? '' : message);
    return [
      {
        package: pkg,
        message,
        chain,
        via: typeof facts.declares === 'string' ? [facts.declares] : viaOf(pkg),
        file: folder + (inSource ? facts.file : 'package.json'),
        line: inSource && typeof facts.line === 'number' ? facts.line : null,
        mark: markOf(subject, String(key), Number.isFinite(facts.amount) ? (facts.amount as number) : 0),
        edges,
        involves: [...(pkg ? [pkg] : []), ...edges.filter(({ status }) => status !== 'ok').map(({ from }) => from)],
      },
    ];
  });
}

/** Without what only serves to tell one finding from another. */
export function shownOf({ package: pkg, message, chain, via, file, line }: Identified): RuleFinding {
  return { package: pkg, message, chain, via, file, line };
}
