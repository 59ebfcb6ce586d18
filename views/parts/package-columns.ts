import { lacks } from '../../prepare/graph/gaps.js';
import { recordOf } from '../../prepare/graph/internals.js';
import type { Graph, Package } from '../../prepare/graph/types.js';
import { formatBytes, formatNumber, labelOf } from '../../src/base/format.js';
import { type Child, h } from '../core/dom.js';
import { muted } from './layout.js';
import { packageLink, tagBadges } from './links.js';
import type { Column } from './table.js';

function description({ packageJson }: Package): Child {
  return typeof packageJson.description === 'string' && h('div', 'description', packageJson.description);
}

function sizeColumn(title: string, part: 'self' | 'exclusive', style: string): Column<Package> {
  const sortBy = (pkg: Package): number | undefined => recordOf(pkg).size?.[part];
  return { title, cell: (pkg) => formatBytes(sortBy(pkg)), sortBy, style };
}

/** The columns of a list of packages, without those that the model knows nothing of. */
export function packageColumns({ meta: { collected } }: Graph): Column<Package>[] {
  const columns: (Column<Package> | false)[] = [
    {
      title: 'Package',
      cell: (pkg) => [packageLink(pkg), tagBadges(pkg), description(pkg)],
      sortBy: labelOf,
      style: 'main',
    },
    collected.licenses && {
      title: 'License',
      cell: (pkg) => recordOf(pkg).license ?? muted(lacks(pkg, 'licenses') ? 'unknown' : 'none'),
      sortBy: (pkg) => recordOf(pkg).license,
      style: 'wide',
    },
    collected.entries && { title: 'Module', cell: (pkg) => muted(recordOf(pkg).moduleType), style: 'wide' },
    { title: 'Depth', cell: ({ depth }) => depth, sortBy: ({ depth }) => depth, style: 'number wide' },
    {
      title: 'Dependents',
      cell: ({ dependents }) => formatNumber(dependents.length),
      sortBy: ({ dependents }) => dependents.length,
      style: 'number wide',
    },
    collected.sizes && sizeColumn('Size', 'self', 'number'),
    collected.sizes && sizeColumn('Exclusive', 'exclusive', 'number wide'),
  ];
  return columns.filter((column) => column !== false);
}
