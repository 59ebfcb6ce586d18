// From `react@19` and `--remove moment` to the moves that they stand for.

import { DepqueryError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import { isRange, parseVersion, splitSpec } from '../../base/versions.js';
import { isPackageName } from '../../registry/client.js';
import type { Release } from '../../registry/packument.js';
import { linkFor } from '../../registry/resolving/draft.js';
import type { Usage } from '../../registry/resolving/nodes.js';
import { isOwnNode, isPeer } from '../../registry/resolving/nodes.js';
import type { Asked } from '../../registry/resolving/wanted.js';
import { askedBy } from '../../registry/resolving/wanted.js';
import type { Move } from './moves.js';
import { isMovable } from './moves.js';
import type { Planner } from './planner.js';

export interface PlanRequest {
  /** Each a name, with a version, a range or a tag after `@`. The default is the latest version. */
  packages?: string[];
  remove?: string[];
  /** New packages go into `devDependencies`. */
  dev?: boolean;
}

/** A peer that is declared in no other section counts, so that it can be removed or widened. */
function usesInScope({ start, inScope }: Planner, key: string): Usage[] {
  const uses = start.usesOf(key).filter(({ from }) => inScope.includes(from));
  return uses.filter(
    ({ from, link }) => !isPeer(link) || !uses.some((other) => other.from === from && !isPeer(other.link)),
  );
}

function checkMovable(uses: Usage[], key: string): void {
  const stuck = uses.find((use) => !isMovable(use));
  if (!stuck) return;
  const cause = stuck.link.declared.spec?.startsWith('patch:')
    ? 'it has a patch for its current version'
    : 'it is not declared in a package.json';
  throw new DepqueryError(`A change to ${key} cannot be planned, because ${cause}.`);
}

function removal(planner: Planner, key: string): Move {
  const uses = usesInScope(planner, key);
  if (uses.length > 0) {
    checkMovable(
      uses.filter(({ link }) => !link.declared.spec?.startsWith('patch:')),
      key,
    );
    return { key, uses, version: null };
  }
  const keys = planner.inScope.flatMap(({ links }) => links.map(({ declared }) => declared.name));
  const hint =
    planner.start.copiesOf(key).length > 0 ? ` "depquery why ${key}" shows what brings it in.` : didYouMean(key, keys);
  throw new DepqueryError(`${key} cannot be removed: it is not one of your own dependencies.${hint}`);
}

/** The range in the project's style, unless that would let the package manager take a version that was not asked for. */
function rangeFor({ shelf }: Planner, { subject, spec }: Asked, version: string): string | undefined {
  if (/^[\^~<>=*]|\|\|/.test(spec) && isRange(spec)) return spec;
  const staysWithin = (range: string): boolean => (shelf.pick(subject, range) as Release).version === version;
  return staysWithin(`^${version}`)
    ? undefined
    : staysWithin(`~${version}`) && parseVersion(spec)?.raw !== spec
      ? `~${version}`
      : version;
}

async function upgrade(planner: Planner, text: string, dev: boolean): Promise<Move> {
  const { shelf, start, inScope } = planner;
  const { name: key, range } = splitSpec(text);
  const written = range || (shelf.client.settings.defaultTag ?? 'latest');
  const uses = usesInScope(planner, key);
  checkMovable(uses, key);
  if (uses.some(({ link }) => link.to && isOwnNode(link.to)))
    throw new DepqueryError(`${key} is a workspace of this project, so there is no release to plan for.`);
  const link = linkFor(start.project, { type: 'prod', name: key, spec: written, optional: false });
  const asked = isPackageName(key) ? askedBy(link, written) : null;
  if (!asked)
    throw new DepqueryError(`"${text}" does not name a package in a registry. Write a name, or name@version.`);
  // An alias stays an alias, and a package stays with its registry.
  const request = { ...asked, subject: (!link.aliasOf && uses[0]?.link.to?.subject) || asked.subject };
  await shelf.load(request.subject, [request.spec]);
  const release = shelf.pick(request.subject, request.spec);
  if (typeof release === 'string') throw new DepqueryError(`${text} cannot be resolved: ${release}.`);
  const { version } = release;
  const peers = uses.filter((use) => isPeer(use.link)).map(({ from }) => ({ owner: from, type: 'dev' as const }));
  const owners = inScope[0] === start.own[0] ? [inScope[0]] : inScope;
  const additions =
    uses.length > 0 ? peers : owners.map((owner) => ({ owner, type: dev ? ('dev' as const) : ('prod' as const) }));
  return {
    key,
    uses,
    additions,
    aliasOf: link.aliasOf ?? undefined,
    version,
    range: rangeFor(planner, request, version),
  };
}

export async function requestedMoves(
  planner: Planner,
  { packages = [], remove = [], dev = false }: PlanRequest,
): Promise<Move[]> {
  const keys = [...packages.map((text) => splitSpec(text).name), ...remove];
  if (keys.length === 0)
    throw new DepqueryError(
      'Name a change to plan, as in "depquery plan react@19" or "depquery plan --remove moment".',
    );
  const twice = keys.find((key, at) => keys.indexOf(key) !== at);
  if (twice) throw new DepqueryError(`${twice} is named twice. A plan makes one change to each package.`);
  const removals = remove.map((key) => removal(planner, key));
  return [...(await Promise.all(packages.map((text) => upgrade(planner, text, dev)))), ...removals];
}
