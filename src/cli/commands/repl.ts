import { DepqueryError } from '../../base/errors.js';
import type { Command } from '../command.js';

export const repl: Command = {
  usage: 'repl',
  describe: 'Not built yet',
  options: {},
  examples: [],
  run: () => Promise.reject(new DepqueryError('"repl" is not built yet.')),
};
