import { expect, test } from 'vitest';
import { completeQuery } from '../../prepare/query/completion.js';

test.each([
  ['work', ['workspaces']],
  ['outd', ['outdated(']],
  ['packages.[not ext', ['extraneous']],
  ['packages.deps.[t', ['type', 'to', 'toBytes()', 'toLowerCase()', 'toUpperCase()']],
  ['root.size.', ['self', 'files', 'total', 'exclusive']],
  ['packages.sort(size.ex', ['exclusive']],
  ['packages.group(=>lic', ['license', 'licenseFile', 'licenseIds()', 'licenseAllowed(']],
  ['packages.group(=>name).({ k', ['key', 'keys()']],
  ['packages.({ weight: size.self }).[we', ['weight']],
  ['$all: packages; $all.dependents.from.dir', ['direct']],
  ['packages.[kind = "w', ['workspace"']],
  ["packages.deps.[type in ['dev', 'p", ["prod'", "peer'"]],
  ['find("@types/', ['@types/node"']],
  ['packages.[name = "ms" or name = "r', ['react"']],
  ['packages.[license = "r', []],
  ['packages.[name = "ms"]', []],
])('%s', async (text, words) => {
  expect((await completeQuery(text, async () => ['@types/node', 'react'])).words).toEqual(words);
});
