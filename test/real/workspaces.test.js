import { expect, test } from 'vitest';
import { workspaceReport } from '../../prepare/analyses/workspaces.js';
import { prepareGraph } from '../../prepare/index.js';
import { adviceFor } from '../../src/managers/index.js';
import { collect, installed, prepare, query } from '../support/index.js';

// Under Plug'n'Play, two copies can be one set of files.
test.each(['pnpm', 'pnp'])('%s: each workspace is counted as --workspace counts it', async (layout) => {
  const model = await collect({ cwd: installed(layout) });
  const rows = workspaceReport(prepareGraph(model, {}, { advice: adviceFor(model) }));
  expect(rows).toHaveLength(4);
  for (const { workspace, packages, size } of rows) {
    const alone = prepare(model, { workspace: workspace.path });
    const needed = query(
      alone,
      'packages.[kind = "installed"].({ path, files: sharedFiles or path, bytes: size.self })',
    );
    const bytes = [...new Map(needed.map((item) => [item.files, item.bytes])).values()];
    expect([packages, size], workspace.path).toEqual([needed.length, bytes.reduce((a, b) => a + b, 0)]);
  }
});
