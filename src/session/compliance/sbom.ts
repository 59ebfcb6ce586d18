// The SBOM of a session, and what its reader should know about it.

import { type Gap, reasonsOf, unrecordedIn } from '../../../prepare/graph/gaps.js';
import { recordOf } from '../../../prepare/graph/internals.js';
import type { Graph } from '../../../prepare/graph/types.js';
import { usedPackages } from '../../../prepare/graph/walk.js';
import { DepqueryError } from '../../base/errors.js';
import { labelOf, listSome, plural } from '../../base/format.js';
import { unique } from '../../base/util.js';
import type { Warning } from '../../model/types.js';
import { modelOf, type Session } from '../session.js';
import { coverageGaps, hasUnlistedBundle } from './coverage.js';
import { toCycloneDx } from './cyclonedx.js';
import { hashesOf } from './identifiers.js';
import { type Component, componentsOf } from './inventory.js';
import { toSpdxDocument } from './spdx.js';

const WRITERS = { cyclonedx: toCycloneDx, spdx: toSpdxDocument };

export type SbomSpec = keyof typeof WRITERS;

export interface Sbom {
  document: object;
  /** Without the project itself. */
  count: number;
  /** What the source does not tell. The document leaves it out, and is right as it is. */
  remarks: string[];
  /** What should be in the document, and is not. */
  gaps: string[];
  warnings: Warning[];
}

/** Later times have more than four digits in their year, which no SBOM takes. */
const LAST_SECOND = Date.UTC(9999, 11, 31, 23, 59, 59) / 1000;

/** `epoch` is the value of SOURCE_DATE_EPOCH. */
export function timeOf(epoch: string | undefined): string {
  if (epoch && !(/^\d+$/.test(epoch) && Number(epoch) <= LAST_SECOND))
    throw new DepqueryError(`SOURCE_DATE_EPOCH must be a whole number of seconds since 1970, not "${epoch}".`);
  return new Date(epoch ? Number(epoch) * 1000 : Date.now()).toISOString().replace(/\.\d+/, '');
}

function some(labels: string[]): string {
  return `${plural(labels.length, 'package')} (${listSome(labels, 3)})`;
}

/** A lockfile that has no licenses is no failure. A registry that was asked for them and did not answer is one. */
function refusedLicenses(graph: Graph): Gap[] {
  return unrecordedIn(graph, 'licenses').filter((gap) => gap.package && recordOf(gap.package).unrecordedCause);
}

function gapsOf(graph: Graph): string[] {
  const damaged = usedPackages(graph).filter((pkg) => {
    const integrity = recordOf(pkg).origin?.integrity;
    return integrity && hashesOf(integrity) === null;
  });
  const labels = unique(damaged.map(labelOf));
  return [
    ...coverageGaps(graph),
    ...reasonsOf(refusedLicenses(graph)),
    ...(labels.length > 0 ? [`the lockfile has an invalid hash for ${some(labels)}`] : []),
  ];
}

function whyNoHashes({ meta }: Graph, isSaved: boolean): string {
  if (isSaved && !meta.collected.origins) return 'this model was saved without origins';
  return meta.yarnEdition === 'berry' ? "Yarn's lockfile has no hashes of tarballs" : 'no lockfile records one';
}

function remarksOf(graph: Graph, components: Component[], isSaved: boolean): string[] {
  const { source, lacksPeers } = graph.meta;
  const unlicensed = components.filter(({ licenseUnknown }) => licenseUnknown).length;
  const unhashed = components.filter(({ hashes, downloaded }) => downloaded && hashes.length === 0).length;
  const extraneous = unique(graph.packages.filter((pkg) => pkg.extraneous && !pkg.intended).map(labelOf));
  const carriers = unique(usedPackages(graph).filter(hasUnlistedBundle).map(labelOf));
  const advice =
    source === 'lockfile' && refusedLicenses(graph).length === 0
      ? ' Pass --online to ask the registry, or read an install.'
      : '';
  return [
    unlicensed > 0 && `The license of ${plural(unlicensed, 'package')} is unknown.${advice}`,
    unhashed > 0 && `${plural(unhashed, 'package has', 'packages have')} no hash: ${whyNoHashes(graph, isSaved)}.`,
    carriers.length > 0 &&
      `The lockfile does not list what is bundled in ${some(carriers)}. Read an install to get those too.`,
    lacksPeers && 'The lockfile does not record peer dependencies, so those edges are absent.',
    extraneous.length > 0 && `Left out ${some(extraneous)} that nothing depends on.`,
  ].filter((remark) => typeof remark === 'string');
}

export async function sbomOf(session: Session, spec: SbomSpec, time: string): Promise<Sbom> {
  const graph = await session.graph(['origins']);
  const components = componentsOf(graph);
  const gaps = gapsOf(graph);
  return {
    document: WRITERS[spec]({
      components,
      isInstalled: graph.meta.source !== 'lockfile' && !graph.meta.plan,
      gaps,
      time,
    }),
    count: components.length - 1,
    remarks: remarksOf(graph, components, session.source.project === null),
    gaps,
    warnings: modelOf(graph).warnings,
  };
}
