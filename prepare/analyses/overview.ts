import { groupBy, sum, unique } from '../../src/base/util.js';
import type { Meta, ProblemType } from '../../src/model/types.js';
import { known } from '../graph/topics.js';
import type { Graph } from '../graph/types.js';
import { ownPackages, usedPackages } from '../graph/walk.js';
import { type Duplicate, duplicates } from './duplicates.js';
import { engines } from './engines.js';
import { problems } from './problems.js';
import { type DirectSize, sizeReport } from './size.js';

const SHOWN = 5;

/** What the source does not record is null. */
export interface Overview extends Pick<Meta, 'packageManager' | 'layout' | 'source' | 'installed'> {
  name: string | null;
  version: string | null;
  counts: { packages: number; names: number; production: number; dev: number; direct: number; workspaces: number };
  size: { total: number; production: number; files: number } | null;
  heaviest: Pick<DirectSize, 'name' | 'version' | 'path' | 'type' | 'frees' | 'total'>[] | null;
  duplicates: {
    names: number;
    /** The names with a copy that can go. */
    removable: number | null;
    wasted: number | null;
    worst: Pick<Duplicate, 'name' | 'peer' | 'versions' | 'copies' | 'wasted'>[];
  };
  node: { minimum: string | null; production: string | null; declared: string | null; contradictions: number } | null;
  problems: { count: number; byType: { type: ProblemType; count: number }[] };
}

function summarizeDuplicates(graph: Graph): Overview['duplicates'] {
  const all = duplicates(graph);
  const rows = all.map(({ name, peer, versions, copies, wasted }) => ({ name, peer, versions, copies, wasted }));
  return {
    names: all.length,
    removable: all.some(({ keep }) => keep === null) ? null : all.filter((item) => item.removableCopies?.length).length,
    wasted: known(graph, 'sizes') ? sum(rows, ({ wasted }) => wasted ?? 0) : null,
    worst: rows.sort((a, b) => (b.wasted ?? 0) - (a.wasted ?? 0)).slice(0, SHOWN),
  };
}

export function overview(graph: Graph): Overview {
  const { packageManager, layout, source, installed } = graph.meta;
  const sizes = known(graph, 'sizes') && installed !== 'none' ? sizeReport(graph) : null;
  const node = known(graph, 'engines') && installed !== 'none' ? engines(graph).node : null;
  const used = usedPackages(graph);
  const dev = used.filter((pkg) => pkg.dev).length;
  const external = ownPackages(graph).flatMap(({ deps }) => deps.filter(({ to }) => !to || to.kind === 'installed'));
  return {
    name: graph.root.name,
    version: graph.root.version,
    packageManager,
    layout,
    source,
    installed,
    counts: {
      packages: used.length,
      names: unique(used.map(({ name }) => name)).length,
      production: used.length - dev,
      dev,
      direct: unique(external.map(({ name }) => name)).length,
      workspaces: graph.workspaces.length,
    },
    size: sizes && { total: sizes.total, production: sizes.production, files: sizes.files },
    heaviest:
      sizes?.direct
        .slice(0, SHOWN)
        .map(({ name, version, path, type, frees, total }) => ({ name, version, path, type, frees, total })) ?? null,
    duplicates: summarizeDuplicates(graph),
    node: node && {
      minimum: node.minimum,
      production: node.production.minimum,
      declared: node.declared,
      contradictions: sum(node.contradicts, ({ packages }) => packages.length),
    },
    problems: {
      count: problems(graph).length,
      byType: [...groupBy(problems(graph), ({ type }) => type)].map(([type, items]) => ({ type, count: items.length })),
    },
  };
}
