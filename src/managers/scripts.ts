// Whose install scripts a package manager runs. Each manager's `scripts.ts` reads that from its own settings.

import type { Download, EdgeRecord, Manifest, PackageRecord } from '../model/types.js';
import type { NetworkContext } from './network.js';

export interface Candidate extends Pick<PackageRecord, 'name' | 'version' | 'kind' | 'bundled'> {
  /** Without a lockfile to tell, a package counts as a registry's unless a dependent gives an address. */
  origin: Pick<Download, 'type' | 'url'>;
  /** The edges that lead to it. */
  edges: EdgeRecord[];
}

/** Null if that cannot be told. */
export type ScriptPolicy = (candidate: Candidate) => boolean | null;

export type ScriptPolicyReader = (
  context: NetworkContext,
  workspaces: { manifest: Manifest }[],
) => Promise<ScriptPolicy>;

/** For a project that does not tell its manager's version: the answer is known where all that fit give the same. */
export function agreeing(policies: ScriptPolicy[]): ScriptPolicy {
  return (candidate) => {
    const [first, ...rest] = policies.map((policy) => policy(candidate));
    return rest.every((answer) => answer === first) ? first : null;
  };
}
