import { DepqueryError } from '../../base/errors.js';
import type { Command } from '../command.js';

export const plan: Command = {
  usage: 'plan',
  describe: 'Not built yet',
  options: {},
  examples: [],
  run: () => Promise.reject(new DepqueryError('"plan" is not built yet.')),
};
