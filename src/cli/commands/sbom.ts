import { DepqueryError } from '../../base/errors.js';
import type { Command } from '../command.js';

export const sbom: Command = {
  usage: 'sbom',
  describe: 'Not built yet',
  options: {},
  examples: [],
  run: () => Promise.reject(new DepqueryError('"sbom" is not built yet.')),
};
