// The analyses that take an argument. Those that take none are fields of the graph: see prepare/index.ts.

import { nameMatcher } from '../../src/base/glob.js';
import { objectOf } from '../../src/base/util.js';
import { declaredDependencies } from '../analyses/declared.js';
import { enginesFor } from '../analyses/engines.js';
import { fieldAt } from '../analyses/field.js';
import { filesOf, readmeOf } from '../analyses/files.js';
import { findOnePackage, findPackages, specMatcher } from '../analyses/find.js';
import { overview } from '../analyses/overview.js';
import { sizeReport, sizeWithout } from '../analyses/size.js';
import { type TreeLine, tree, whyTree } from '../analyses/tree.js';
import { undeclared } from '../analyses/undeclared.js';
import { unused } from '../analyses/unused.js';
import { why } from '../analyses/why.js';
import { isGraph } from '../graph/internals.js';
import type { Graph } from '../graph/types.js';
import { graphOf, onEachPackage, onGraph, packagesOf, textOf, textsOf } from './arguments.js';

export const questionMethods = {
  overview: onGraph('overview', overview),
  find: onGraph('find', (graph: Graph, spec: unknown) =>
    findPackages(graph, Array.isArray(spec) ? textsOf(spec) : textOf(spec)),
  ),
  findOne: onGraph('findOne', (graph: Graph, spec: unknown) => findOnePackage(graph, textOf(spec) ?? '')),
  nameMatches: (current: unknown, glob: unknown): boolean => nameMatcher(textOf(glob) ?? '*')(textOf(current)),
  matches: (current: unknown, specs: unknown): boolean =>
    packagesOf(current, 'matches').some((pkg) => textsOf(specs).some((spec) => specMatcher(spec)(pkg))),
  undeclared: onGraph('undeclared', (graph: Graph, options: unknown) =>
    undeclared(graph, objectOf(options).all === true),
  ),
  unused: onGraph('unused', unused),
  why: (current: unknown) => packagesOf(current, 'why').map(why),
  tree(current: unknown, depth: unknown): TreeLine[] {
    const most = typeof depth === 'number' ? depth : Infinity;
    if (isGraph(current)) return tree(current, null, most);
    const packages = packagesOf(current, 'tree');
    return packages.length > 0 ? tree(graphOf(packages[0], 'tree'), packages, most) : [];
  },
  whyTree(current: unknown): TreeLine[] {
    const packages = packagesOf(current, 'whyTree');
    return packages.length > 0 ? whyTree(graphOf(packages[0], 'whyTree'), packages) : [];
  },
  declared: onGraph('declared', (graph: Graph, type: unknown) => declaredDependencies(graph, textOf(type))),
  field: (current: unknown, path: unknown): unknown => fieldAt(current, textOf(path) ?? ''),
  enginesFor: onGraph('enginesFor', (graph: Graph, targets: unknown) => enginesFor(graph, objectOf(targets))),
  sizeReport: onGraph('sizeReport', sizeReport),
  sizeWithout: onGraph('sizeWithout', (graph: Graph, names: unknown) => sizeWithout(graph, textsOf(names))),
  fileList: (current: unknown, depth: unknown): unknown =>
    onEachPackage('fileList', (pkg) => filesOf(pkg, typeof depth === 'number' ? depth : Infinity))(current),
  readme: onEachPackage('readme', readmeOf),
};
