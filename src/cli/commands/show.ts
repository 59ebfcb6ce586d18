import { queries } from '../../../prepare/queries.js';
import { question } from '../question.js';

export const show = question<unknown, { path?: string }>({
  usage: 'show [path]',
  describe: 'The nearest package.json, or one field of it',
  positionals: { path: 'A dotted path; keys may contain dots' },
  examples: [
    ['show scripts.test', 'One field'],
    ['show dependencies.lodash.merge', 'A key with a dot in it'],
  ],
  input: () => ({ manifestsOnly: true }),
  query: ({ path }) => queries.show(path),
});
