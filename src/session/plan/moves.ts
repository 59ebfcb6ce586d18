// A change to one of the project's own dependencies, and the edits that make it.

import type { Edit } from '../../../prepare/fixes/fix.js';
import { editAt, lineOf, rangeLike, SECTIONS } from '../../../prepare/fixes/fix.js';
import { groupBy, objectOf, own } from '../../base/util.js';
import { accepts, isRange, splitSpec } from '../../base/versions.js';
import { joinPath } from '../../io/paths.js';
import { npmrcValue } from '../../io/settings-files.js';
import { catalogEntry } from '../../managers/common/catalogs.js';
import { parseSpec } from '../../managers/common/spec.js';
import type { Project } from '../../managers/types.js';
import type { EdgeType, Place } from '../../model/types.js';
import type { Node, Start, Usage } from '../../registry/resolving/nodes.js';
import { isPeer } from '../../registry/resolving/nodes.js';
import type { Change } from '../../registry/resolving/resolve-tree.js';

export interface Move {
  key: string;
  /** Where it is declared today. */
  uses: Usage[];
  /** For a new dependency: where it goes. */
  additions?: { owner: Node; type: EdgeType }[];
  /** For a new dependency under another name. */
  aliasOf?: string;
  /** Null removes it. */
  version: string | null;
  /** In place of a range in the project's own style. */
  range?: string;
}

/** A candidate plan. */
export interface Attempt extends Pick<Change, 'updated' | 'ignoresAge'> {
  moves: Move[];
}

function manifestPlace({ instance: { path }, record }: Node): Place {
  return { file: joinPath(path, record?.manifestFile ?? 'package.json'), keys: [] };
}

/** The sections of an own manifest that have the key, since it can stand in several. */
function sectionsWith({ instance }: Node, key: string): [EdgeType, string][] {
  return Object.entries(SECTIONS).flatMap(([type, section]) => {
    const spec = own(objectOf(instance.manifest[section]), key);
    return typeof spec === 'string' ? [[type as EdgeType, spec]] : [];
  });
}

/** Whether its range can be changed in a manifest or a catalog. A patch is for one version only. */
export function isMovable({ from, link }: Usage): boolean {
  return sectionsWith(from, link.declared.name).length > 0 && !link.declared.spec?.startsWith('patch:');
}

/** `npm:name@`, `jsr:` or a registry's prefix: what stands before the range in a spec. */
function protocolOf(written: string): string {
  if (
    !/^[a-z][\w.-]*:/i.test(written) ||
    /^(git|https?|ssh|file|link|portal|workspace|github|gitlab|bitbucket)\b/.test(written)
  )
    return '';
  const [, protocol, rest] = /^([^:]+:)(.*)$/s.exec(written) as string[];
  return isRange(rest) ? protocol : `${protocol}${splitSpec(rest).name}@`;
}

function restyled(written: string, { version, range }: Move): string {
  const protocol = protocolOf(written);
  return protocol + (range ?? rangeLike(written.slice(protocol.length), version as string));
}

/** A range in the style that most of the project's dependencies have. */
function usualRange({ own: owners, project }: Start, version: string): string {
  if (npmrcValue(project.files, 'save-exact') === 'true') return version;
  const ranges = owners.flatMap(({ links }) =>
    links.flatMap((link) => (link.to?.subject && link.range && !isPeer(link) ? rangeLike(link.range, version) : [])),
  );
  return [...groupBy(ranges, (range) => range)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? `^${version}`;
}

function editsOfUse(project: Project, { from }: Usage, move: Move): Edit[] {
  const { key, version } = move;
  return sectionsWith(from, key).flatMap(([type, written]): Edit[] => {
    const at = (value: string | null): Edit[] =>
      value === written ? [] : [editAt(manifestPlace(from), [SECTIONS[type], key], value)];
    if (version === null) return at(null);
    const entry = written.startsWith('catalog:') ? catalogEntry(project, key, written) : null;
    if (type !== 'peer')
      return entry ? [editAt(entry.at, [], restyled(entry.value, move))] : at(restyled(written, move));
    // A peer range is a promise to others, so it is widened, and what it took it still takes.
    const { range } = parseSpec(project, key, written);
    return entry || range === null || accepts(range, version) ? [] : at(`${written} || ${lineOf(version)}`);
  });
}

function editsOfAddition(start: Start, owner: Node, type: EdgeType, move: Move): Edit[] {
  const { key, version, aliasOf, range = usualRange(start, version as string) } = move;
  const at = (value: string): Edit => editAt(manifestPlace(owner), [SECTIONS[type], key], value);
  const entry = catalogEntry(start.project, key, 'catalog:');
  const listed = entry && parseSpec(start.project, key, entry.value).range;
  if (listed && accepts(listed, version)) return [at('catalog:')];
  return [at(aliasOf ? `npm:${aliasOf}@${range}` : range)];
}

/** An override that holds the name at another version would undo the move, or make npm refuse it. */
function editsOfOverrides({ overrides, ...project }: Project, move: Move, value: Edit['value'] | undefined): Edit[] {
  return overrides.flatMap(({ honoured, parents, target, value: written, spec, at }) => {
    if (!honoured || parents.length > 0 || target.name !== move.key || target.range !== null) return [];
    if (move.version === null) return written === `$${move.key}` ? [editAt(at, [], spec)] : [];
    const { range } = parseSpec({ ...project, overrides }, move.key, spec);
    if (written.startsWith('$') || written.startsWith('catalog:') || range === null) return [];
    // npm wants an override of the root's dependency to be written just as that is.
    const isCopy = move.uses.some(({ link }) => link.declared.spec === written);
    return isCopy && value
      ? [editAt(at, [], value)]
      : accepts(range, move.version)
        ? []
        : [editAt(at, [], restyled(written, move))];
  });
}

export function editsOf(start: Start, moves: Move[]): Edit[] {
  const all = moves.flatMap((move) => {
    const edits = [
      ...move.uses.flatMap((use) => editsOfUse(start.project, use, move)),
      ...(move.additions ?? []).flatMap(({ owner, type }) => editsOfAddition(start, owner, type, move)),
    ];
    return [...edits, ...editsOfOverrides(start.project, move, edits[0]?.value)];
  });
  // Workspaces share a catalog's entry, and a later move of a dependency replaces an earlier one.
  return [...new Map(all.map((edit) => [JSON.stringify([edit.file, edit.keys]), edit])).values()];
}
