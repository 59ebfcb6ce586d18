// The words that the command and the page share.
import { labelOf, listSome, plural } from '../../src/base/format.js';
import type { Plain } from '../query/plain.js';
import type { Undeclared } from './undeclared.js';

/** What follows "a imports b": where that leads today. */
export function describeImport(item: Plain<Undeclared>): string {
  const { resolvesTo, via, fromRoot, remedy } = item;
  if (item.lazy) return ` and ${plural(remedy.names.length - 1, 'more package')}, each only when it is asked for`;
  if (item.maybeAlias) return ', which is nowhere in the tree, so it is either missing or an alias';
  const root = ', which the root declares';
  if (!resolvesTo) return fromRoot ? root : item.installed ? ' and gets nothing' : ' without declaring it';
  const reason = fromRoot ? root : via.length > 0 ? `, brought in by ${listSome(via, 2)}` : '';
  return ` and gets ${labelOf(resolvesTo)}${reason}`;
}

export function importNotes({ inTry, typeOnly, devOnly }: Plain<Undeclared>): string {
  return [inTry && 'in try', typeOnly && 'types only', devOnly && 'tests and tooling only'].filter(Boolean).join(', ');
}

/** What stands before the remedy's snippet. */
export function remedyText({ maybeAlias, remedy }: Plain<Undeclared>): string {
  return `${maybeAlias ? 'If it is a package, in ' : ''}${remedy.file}:`;
}
