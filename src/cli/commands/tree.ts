import type { TreeLine } from '../../../prepare/analyses/tree.js';
import { queries } from '../../../prepare/queries.js';
import { wholeNumber } from '../options.js';
import { printTree } from '../output/tree.js';
import { explainAbsent } from '../packages.js';
import { question } from '../question.js';

export const tree = question<TreeLine[], { package?: string; depth?: string }>({
  usage: 'tree [package]',
  describe: 'The dependencies as a tree, with sizes and problems',
  positionals: { package: 'Start from this package: a name with an optional @range, or a path' },
  options: { depth: { type: 'string', describe: 'How many levels to show below the direct dependencies' } },
  examples: [
    ['tree --depth 0', 'Only the direct dependencies'],
    ['tree express', 'All that express needs'],
    ['tree express --format mermaid', 'The same as a diagram'],
  ],
  query: (args) => queries.tree(args.package, wholeNumber('depth', args.depth, 0)),
  remark: (_, graph, args) => (args.package === undefined ? null : explainAbsent(graph, { packages: [args.package] })),
  textByDefault: true,
  print: (lines, screen) => printTree(screen, lines),
  draw: (lines, graph, { drawTree }) => drawTree(lines, graph),
});
