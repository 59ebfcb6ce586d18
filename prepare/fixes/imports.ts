// The fixes that make a manifest say what the source imports.

import { labelOf } from '../../src/base/format.js';
import type { ImportRemedy } from '../analyses/undeclared-remedy.js';
import { adviceOf } from '../graph/internals.js';
import type { Edge, Package } from '../graph/types.js';
import { isOwn } from '../graph/walk.js';
import type { Fix } from './fix.js';
import { editAt, fixOf, manifestOf, SECTIONS } from './fix.js';

/** There is none without a range, for a name that may be an alias, or where the manager cannot extend a package. */
export function declaringFixes(pkg: Package, remedy: ImportRemedy, maybeAlias: boolean): Fix[] {
  const { names, section, optional, range } = remedy;
  const { extensions, install } = adviceOf(pkg);
  const place = isOwn(pkg)
    ? manifestOf(pkg)
    : extensions && { ...extensions, keys: [...extensions.keys, labelOf(pkg)] };
  if (!place || range === null || maybeAlias) return [];
  const edits = names.flatMap((name) => [
    editAt(place, [section, name], range),
    ...(optional ? [editAt(place, ['peerDependenciesMeta', name, 'optional'], true)] : []),
  ]);
  // A new peer asks something of every dependent, and of the package's own tests.
  const isProvided =
    !isOwn(pkg) && pkg.dependents.every(({ from }) => from.deps.some(({ name }) => name === remedy.name));
  const safe = remedy.safe && (section !== 'peerDependencies' || optional || isProvided);
  const what = names.length > 1 ? `${names.length} optional peers` : remedy.name;
  return [{ ...fixOf(`Declare ${what} in ${labelOf(pkg)}.`, edits, [install]), safe }];
}

export function droppingFix({ from, name, type }: Edge): Fix {
  const edit = editAt(manifestOf(from), [SECTIONS[type], name], null);
  return fixOf(`Remove ${name} from ${edit.file}.`, [edit], [adviceOf(from).install]);
}
