// How each package manager chooses a version for a dependency that its lockfile does not have yet.
// test/real/plan.test.js holds each one to this.

import { npmrcValue } from '../io/settings-files.js';
import { isAtLeast } from './common/setting-values.js';
import type { Project } from './types.js';

export interface Resolving {
  /**
   * Which of the versions that are there already it takes, if one fits. `visible`: the one that Node would find from
   * the dependent. `any`: the highest in the whole tree. `same-range`: the one that it locked for this very range.
   */
  reuses: 'visible' | 'any' | 'same-range';
  installsPeers: boolean;
  /** A name that is both a dependency and a peer gets the dependent's copy, where that has one. */
  prefersPeers?: boolean;
  /** It removes a package that only optional peers lead to. */
  prunesOptionalPeers?: boolean;
  /** With a name after it, this moves a transitive package to the newest version in its ranges. */
  update?: string;
}

export function resolvingOf({ manager, files, version }: Project): Resolving {
  if (manager.name === 'yarn')
    return {
      reuses: 'same-range',
      installsPeers: false,
      prefersPeers: manager.yarnEdition === 'berry',
      update: manager.yarnEdition === 'berry' ? 'yarn up -R' : undefined,
    };
  if (manager.name === 'pnpm') {
    const isOff =
      npmrcValue(files, 'auto-install-peers') === 'false' ||
      /^autoInstallPeers: *false/m.test(files.read('pnpm-workspace.yaml', 'settings') ?? '');
    return {
      reuses: 'any',
      installsPeers: !isOff,
      prefersPeers: true,
      update: manager.driver ? undefined : 'pnpm update -r',
    };
  }
  if (manager.name === 'bun' || manager.name === 'deno') return { reuses: 'any', installsPeers: true };
  return {
    reuses: 'visible',
    installsPeers: npmrcValue(files, 'legacy-peer-deps') !== 'true',
    prunesOptionalPeers: isAtLeast(version, '11.0.0'),
    update: 'npm update',
  };
}
