// A lockfile that is filled in from the registry answers as its install does.
import { test } from 'vitest';
import { installed, json } from '../support/index.js';

const LAYOUTS = ['npm', 'npm10', 'npm12', 'pnpm9', 'pnpm', 'pnpm11', 'pnpm12', 'yarn1', 'yarn4', 'pnp', 'bun', 'deno'];

// Most lockfiles do not list what a package bundles, and an install lacks what is for another platform.
const QUERY = `
  $differs: ["inner", "inner-leaf", "other-platform"];
  {
    facts: packages.[kind = "installed" and not extraneous and not bundled and name not in $differs].({
      key: \`\${name}@\${version}\`,
      value: { license, engines, installScripts, ranges: deps.[name not in $differs].(\`\${name} \${range}\`).sort() }
    }).fromEntries(),
    licenses: licenses.license.sort(),
    node: engines.node.range,
    problems: problems.[type != "extraneous"].message,
    advice: duplicates.[versions.size() > 1].({ name, keep, removable, command: remedy.command, forced: remedy.override.version }).sort(name asc)
  }`;

test.concurrent.for(LAYOUTS)('%s', async (layout, { expect }) => {
  const ask = (...flags) => json(installed(layout), ['query', QUERY, ...flags]);
  const [install, locked] = await Promise.all([ask(), ask('--lockfile', '--online')]);
  expect(locked).toEqual(install);
  expect(locked.advice.find(({ name }) => name === 'leaf').keep).toContain('2.0.0');
  expect(locked.facts['plugin@1.0.0']).toMatchObject({ license: 'MIT', ranges: ['absent ^1', 'host ^1 || ^2'] });
});
