import type { Advice } from '../../../prepare/advice.js';
import { objectOf } from '../../base/util.js';
import type { Model, Place } from '../../model/types.js';
import { OVERRIDES_IN_WORKSPACE_FILE, pnpmMajor, WORKSPACE_FILE } from './config.js';

export function pnpmAdvice({ meta, manifest, overrides }: Model): Advice {
  const major = pnpmMajor(meta.packageManagerVersion ?? null, manifest);
  const inFile = (key: string): Place => ({ file: WORKSPACE_FILE, keys: [key] });
  const inManifest = (key: string): Place => ({ file: 'package.json', keys: ['pnpm', key] });
  // pnpm 10 reads either file, but a setting in package.json makes it drop the whole setting of that name in the other.
  const existing = overrides.find(({ honoured }) => honoured);
  const readsFile = major > 10 || existing?.field === OVERRIDES_IN_WORKSPACE_FILE;
  const isGrouped = readsFile && existing?.at?.keys.length === 3;
  return {
    name: 'pnpm',
    install: 'pnpm install',
    repair: 'pnpm install --force',
    update: 'pnpm update -r',
    prune: 'pnpm prune',
    dedupe: { commands: ['pnpm dedupe'], downgrades: false },
    overrides: {
      at: isGrouped
        ? { file: WORKSPACE_FILE, keys: ['overrides', 'rules'] }
        : (readsFile ? inFile : inManifest)('overrides'),
      selects: 'range',
    },
    workspaceRange: 'workspace:*',
    extensions: (major < 10 || (major === 10 && objectOf(manifest?.pnpm).packageExtensions) ? inManifest : inFile)(
      'packageExtensions',
    ),
    hoists: false,
  };
}
