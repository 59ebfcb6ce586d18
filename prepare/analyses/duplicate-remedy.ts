import { accepts } from '../../src/base/versions.js';
import type { Advice } from '../advice.js';
import type { Edge } from '../graph/types.js';

export interface Override {
  version: string;
  /** What to add to package.json. */
  snippet: string;
  violates: Edge[];
}

export interface Remedy {
  /** Removes the `removable` versions, within every range. */
  command: string | null;
  /** Forces one version where the command cannot. */
  override: Override | null;
}

function overrideSnippet({ overrideKeys }: Advice, name: string, version: string): string {
  const entry = `${JSON.stringify(name)}: ${JSON.stringify(version)}`;
  return overrideKeys.reduceRight((inner, key) => `${JSON.stringify(key)}: { ${inner} }`, entry);
}

export interface RemedyFacts {
  name: string;
  /** The edges to the copies that a package manager can replace. */
  edges: Edge[];
  /** The fewest versions that serve those edges, lowest first. */
  needed: string[];
  canRemove: boolean;
  needsDowngrade: boolean;
}

export function remedyFor(advice: Advice, { name, edges, needed, canRemove, needsDowngrade }: RemedyFacts): Remedy {
  const { dedupe } = advice;
  const command = canRemove && dedupe && (dedupe.downgrades || !needsDowngrade) ? dedupe.command : null;
  // An override goes by the dependency's key, so it leaves an alias alone.
  const affected = edges.filter(({ aliasOf }) => aliasOf === null);
  const spansVersions = new Set(affected.map(({ to }) => to?.version)).size > 1;
  if (!spansVersions || (command !== null && needed.length === 1)) return { command, override: null };

  // The newest: what asks for an old version often runs on a new one, and the reverse is rare.
  const version = needed[needed.length - 1];
  const violates = affected.filter(
    ({ range, to }) => to?.version !== version && (range === null || !accepts(range, version)),
  );
  return { command, override: { version, snippet: overrideSnippet(advice, name, version), violates } };
}
