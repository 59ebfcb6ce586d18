// How to get rid of a copy. First choice is the project's own manifest, then the manager's dedupe, then an override.

import { groupBy, unique } from '../../src/base/util.js';
import { accepts, compareVersions } from '../../src/base/versions.js';
import type { Advice } from '../advice.js';
import { wantedBy } from '../analyses/wording.js';
import { adviceOf, packageAt } from '../graph/internals.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { isOwn } from '../graph/walk.js';
import type { Fix } from './fix.js';
import { asOverride, commandsForOverride, fixOf, lineOf, RISKS, rangeEdit, rangeLike } from './fix.js';
import { overrideFor } from './override.js';
import { snippetOf } from './wording.js';

export interface Override {
  version: string;
  /** The file that this manager reads overrides from, and what to add to it. */
  file: string;
  snippet: string;
  violates: Edge[];
}

export interface Remedy {
  /** Removes the `removable` versions, within every range. */
  command: string | null;
  /** Forces one version on its own major version, where the command cannot. */
  override: Override | null;
}

export interface RemedyFacts {
  name: string;
  /** The edges to the copies that a package manager can replace. */
  edges: Edge[];
  /** The fewest versions that serve those edges, lowest first. */
  needed: string[];
  /** The version among those that each edge would get. */
  servedBy(edge: Edge): string;
  /** Whether a dedupe that only ever upgrades would give the edge that version. */
  isUpgrade(edge: Edge): boolean;
}

interface Way {
  fix: Fix;
  override?: Override;
}

function versionOf({ to }: Edge): string {
  return to?.version as string;
}

function dedupeOf(graph: Graph, edges: Edge[]): Advice['dedupe'] {
  const { dedupe, hoists } = adviceOf(graph);
  // Each of several lockfiles is deduplicated on its own.
  const stores = unique(edges.map(({ resolved }) => resolved?.split('node_modules/')[0]));
  return hoists || graph.meta.layout === 'hoisted' || stores.length === 1 ? dedupe : null;
}

/** Whether the dedupe can give the edge that version. Another one that stays at the top of node_modules is in its way. */
function hasPlace(graph: Graph, edge: Edge, version: string, goes: (pkg: Package) => boolean): boolean {
  const top = packageAt(graph, `node_modules/${edge.name}`);
  if (!adviceOf(graph).dedupe?.needsSharedPlace || !top || top.version === version || goes(top)) return true;
  const folders = edge.from.path.split('/');
  return folders.some(
    (_, at) =>
      packageAt(graph, [...folders.slice(0, at + 1), 'node_modules', edge.name].join('/'))?.version === version,
  );
}

/** Moves some edges to a version that is in the tree. What the project asks for itself is edited, never overridden. */
function moveTo(graph: Graph, name: string, moving: Edge[], version: string): Way | null {
  const advice = adviceOf(graph);
  const dedupe = dedupeOf(graph, moving);
  const isDown = (edge: Edge): boolean => compareVersions(version, versionOf(edge)) < 0;
  const allows = ({ range }: Edge): boolean => range !== null && accepts(range, version);
  const own = moving.filter(({ from, type }) => isOwn(from) && type !== 'peer');
  // A peer gets what its dependent has. A dedupe takes along whatever allows the version.
  const rest = moving.filter(({ from, type }) => !isOwn(from) && type !== 'peer');
  const goes = (pkg: Package): boolean => moving.some(({ to }) => to === pkg);
  const isDeduped = (edge: Edge): boolean =>
    dedupe !== null && (dedupe.downgrades || !isDown(edge)) && hasPlace(graph, edge, version, goes);
  const forced = rest.filter((edge) => !allows(edge) || !isDeduped(edge));
  const peers = moving.filter((edge) => edge.type === 'peer' && !allows(edge));
  const crosses = moving.some((edge) => lineOf(versionOf(edge)) !== lineOf(version) && !allows(edge));
  // An override goes by the dependency's key, so it cannot reach an alias.
  if (moving.some(({ override }) => override !== null) || forced.some(({ aliasOf }) => aliasOf !== null)) return null;
  if (own.length + forced.length === 0 || peers.some(({ from }) => !isOwn(from)) || (crosses && forced.length > 0))
    return null;
  const forcing = forced.length > 0 ? overrideFor(graph, forced, version) : { edits: [], violates: [] };
  if (!forcing) return null;

  // A range would get the newest release, which may be neither copy. Only a dedupe that also downgrades mends that.
  const isPinned = (edge: Edge): boolean => (!dedupe?.downgrades && (isDown(edge) || !dedupe)) || forced.length > 0;
  const edits = [
    ...own.map((edge) => rangeEdit(edge, isPinned(edge) ? version : rangeLike(edge.range, version))),
    ...forcing.edits,
  ];
  const violates = forcing.violates.filter((edge) => !own.some(({ from }) => from.path === edge.from.path));
  const breaks = violates.length > 0 || peers.length > 0 || own.some((edge) => isDown(edge) && !allows(edge));
  const going = unique(moving.map(versionOf)).sort(compareVersions).join(', ');
  const summary = [
    own.length > 0 ? `Ask for ${name} ${version} yourself` : `Force ${name} ${version}`,
    own.length > 0 && forced.length > 0 ? ' and force it on the others' : '',
    `, which removes ${going}.`,
    violates.length > 0 ? ` That breaks these ranges: ${wantedBy(violates)}.` : '',
  ].join('');
  const commands = [
    ...(forced.length > 0 ? commandsForOverride(advice, name) : [advice.install]),
    ...(dedupe?.commands ?? []),
  ];
  const [first] = forcing.edits;
  const fix = fixOf(
    summary,
    edits,
    unique(commands),
    crosses ? 'crosses-major' : breaks ? 'breaks-range' : 'within-ranges',
  );
  return {
    fix: first ? asOverride(advice, fix) : fix,
    override: first && { version, file: first.file, snippet: snippetOf(...forcing.edits), violates },
  };
}

export function remedyFor(graph: Graph, facts: RemedyFacts): { remedy: Remedy; fixes: Fix[] } {
  const { name, edges, needed, servedBy, isUpgrade } = facts;
  const dedupe = dedupeOf(graph, edges);
  const idle = edges.filter((edge) => !needed.includes(versionOf(edge)));
  // A version goes only if every edge to it moves.
  const goes = ({ version }: Package): boolean => !needed.includes(version as string);
  const isDeduped = (edge: Edge): boolean =>
    dedupe !== null && (dedupe.downgrades || isUpgrade(edge)) && hasPlace(graph, edge, servedBy(edge), goes);
  const stuck = new Set(idle.filter((edge) => !isDeduped(edge)).map(versionOf));
  const deduped = unique(idle.map(versionOf)).filter((version) => !stuck.has(version));
  const ways: (Way | null)[] = [];

  const collapsed = new Set<string>();
  for (const [line, kept] of groupBy(needed, lineOf)) {
    const inLine = edges.filter((edge) => lineOf(servedBy(edge)) === line);
    const wayTo = (version: string): Way | null =>
      moveTo(
        graph,
        name,
        inLine.filter((edge) => versionOf(edge) !== version),
        version,
      );
    // The newest: what asks for an old version often runs on a new one, and the reverse is rare.
    const options = kept.length > 1 ? kept.toReversed().map(wayTo) : [];
    const way = options.find((item) => item && !item.override) ?? options.at(0) ?? null;
    if (way?.fix.safe) collapsed.add(line);
    ways.push(way);
  }
  for (const [version, moving] of groupBy(
    idle.filter((edge) => stuck.has(versionOf(edge))),
    servedBy,
  )) {
    if (!collapsed.has(lineOf(version))) ways.push(moveTo(graph, name, moving, version));
  }
  // An old major version goes only if the project itself is all that holds it.
  const newest = needed[needed.length - 1];
  for (const [line, held] of groupBy(edges, (edge) => lineOf(servedBy(edge)))) {
    if (line !== lineOf(newest) && held.some(({ from }) => isOwn(from))) ways.push(moveTo(graph, name, held, newest));
  }

  const found = ways.filter((way) => way !== null);
  const byDedupe =
    dedupe && deduped.length > 0
      ? [fixOf(`Deduplicate, which removes ${name} ${deduped.join(', ')}.`, [], dedupe.commands)]
      : [];
  const rank = ({ risk, edits }: Fix): number =>
    RISKS.indexOf(risk) * 3 +
    (edits.length === 0 ? 1 : found.some((way) => way.fix.edits === edits && way.override) ? 2 : 0);
  return {
    remedy: {
      command: byDedupe.at(0)?.commands[0] ?? null,
      override: found.find((way) => way.override)?.override ?? null,
    },
    fixes: [...found.map(({ fix }) => fix), ...byDedupe].sort((a, b) => rank(a) - rank(b)),
  };
}
