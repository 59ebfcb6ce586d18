import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PLAIN_OBJECT_TEST = 'value.constructor === Object';

/**
 * Gives every bundle the same jora, though Discovery pins another version, and mends one thing in it:
 * jora takes an object with a key named `constructor` for a class instance, and that is a valid package name.
 */
export const joraPlugin = {
  name: 'jora',
  setup(build) {
    const entry = fileURLToPath(import.meta.resolve('jora'));
    const helpers = join(dirname(entry), 'utils', 'misc.js');
    build.onResolve({ filter: /^jora$/ }, () => ({ path: entry }));
    build.onLoad({ filter: /misc\.js$/ }, ({ path }) => {
      if (path !== helpers) return undefined;
      const source = readFileSync(path, 'utf8');
      if (!source.includes(PLAIN_OBJECT_TEST)) throw new Error('jora has changed: check scripts/jora-plugin.js');
      return { contents: source.replace(PLAIN_OBJECT_TEST, 'Object.getPrototypeOf(value)?.constructor === Object') };
    });
  },
};
