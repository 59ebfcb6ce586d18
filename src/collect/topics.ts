// What collects each topic that comes from the files of an install.

import type { Layer } from '../model/layers.js';
import type { Topic } from '../model/topics.js';
import { collectEntries, collectInstallScripts } from './contents/entries.js';
import { collectManifests } from './contents/manifests.js';
import { collectReadmes } from './contents/readmes.js';
import { collectDrift } from './lockfile/consult.js';
import type { FileContext } from './types.js';

export const FILE_COLLECTORS: Partial<Record<Topic, (context: FileContext) => Layer | Promise<Layer>>> = {
  manifests: collectManifests,
  sizes: async (context) => (await import('./contents/sizes.js')).collectSizes(context),
  entries: collectEntries,
  installScripts: collectInstallScripts,
  drift: collectDrift,
  readmes: collectReadmes,
  ownImports: async (context) => (await import('./imports/collect.js')).collectImports(context, 'own'),
  imports: async (context) => (await import('./imports/collect.js')).collectImports(context, 'installed'),
};
