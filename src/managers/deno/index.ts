import { npm } from '../npm/index.js';
import type { Manager } from '../types.js';

export const deno: Manager = {
  ...npm,
  name: 'deno',
  lockfiles: ['deno.lock'],
  installMarks: ['node_modules/.deno'],
  store: '.deno',
  network: async () => (await import('./registry.js')).network,
};
