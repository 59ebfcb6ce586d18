import { catalogsInManifest } from './common/catalogs.js';
import { MANIFEST_OVERRIDE_FIELDS, overridesOf } from './common/override-rules.js';
import { npm } from './npm/index.js';
import type { Manager } from './types.js';

/** For a project that no file ties to a manager. Every override may be meant, and the advice is npm's. */
export const unknownManager: Manager = {
  ...npm,
  name: null,
  lockfiles: [],
  installMarks: [],
  habits: {},
  readConfig: async (project) => ({
    ...(await npm.readConfig(project)),
    overrides: overridesOf(project.manifest, MANIFEST_OVERRIDE_FIELDS),
    catalogs: catalogsInManifest(project.manifest),
    peers: { checksOptional: true, own: ['absent', 'wrong', 'wrong-dev'] },
  }),
};
