import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commit } from '../support/history.js';
import { folder, installed, text } from '../support/index.js';

test.each(['pnpm', 'yarn1', 'yarn4', 'bun'])("%s: a ref's workspaces are read without a checkout", async (layout) => {
  const copy = folder();
  cpSync(installed(layout), copy, { recursive: true, filter: (path) => !/node_modules|\.yarn$/.test(path) });
  commit(copy);
  expect(await text(copy, ['diff', 'HEAD'])).toContain('No package changed.');
  expect(await text(copy, ['diff', 'HEAD', '-w', 'app'])).toContain('No package changed.');
});
