import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { COMMAND, environment, folder, tree } from '../support/index.js';
import { REPOSITORY } from '../support/installing.js';
import { runProcess } from '../support/tools.js';

const FIXTURE = join(REPOSITORY, 'test', 'fixtures', 'released-client');

test('a program written against the first release gets all that it got then', async () => {
  const registry = await startFakeRegistry({
    packages: (name) => packument(name, { '1.0.0': {}, '1.1.0': {}, '2.0.0': {} }),
    advisories: { b: [{ id: 1, severity: 'high', title: 'Hole', vulnerable_versions: '<1.1.0' }] },
  });
  onTestFinished(registry.close);
  const cwd = folder(
    tree(
      { name: 'app', engines: { node: '>=16' }, dependencies: { a: '^1.0.0', gone: '1' }, devDependencies: { b: '2' } },
      { 'a@1.0.0': { b: '^1.0.0', $: { license: 'MIT', engines: { node: '>=18' } } }, 'a/b@1.0.0': {}, 'b@2.0.0': {} },
      {
        'index.js': 'require("a"); require("stray");',
        'node_modules/a/README.md': '# a',
        'depquery.config.json': { rules: [{ rule: 'problems' }, { query: 'packages.[dev]', severity: 'warning' }] },
      },
    ),
  );
  const args = [join(REPOSITORY, 'dist', 'index.js'), COMMAND[1], cwd, registry.url];
  const { stdout, stderr } = await runProcess([process.execPath, join(FIXTURE, 'client.js')], args, {
    env: environment(),
  });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject(JSON.parse(readFileSync(join(FIXTURE, 'expected.json'), 'utf8')));
});
