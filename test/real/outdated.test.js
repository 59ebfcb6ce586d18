import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { environment, failure, folder, installInto, json, run, writeFiles } from '../support/index.js';
import { runProcess, toolCommand } from '../support/tools.js';

const { url, token } = inject('verdaccio');
const env = environment({ PRIVATE_TOKEN: token });
const NPMRC = `@private:registry=${url}\n${url.slice('http:'.length)}:_authToken=\${PRIVATE_TOKEN}\n`;
const WANTED = {
  leaf: '^1.0.0',
  aging: '^0.1.0',
  retired: '^1.0.0',
  '@private/secret': '^1.0.0',
  host: '^2.0.0',
  old: 'npm:forced@^1.0.0',
};

let cwd;
beforeAll(async () => {
  const dependencies = { ...WANTED, leaf: '1.0.0', aging: '0.1.0', '@private/secret': '1.0.0' };
  cwd = await installInto('npm', folder(), { '.': { name: 'app', dependencies }, '.npmrc': NPMRC }, { env });
  writeFiles(cwd, { '.': { name: 'app', dependencies: WANTED } });
});

test('current, wanted and latest equal npm outdated', async () => {
  const { stdout } = await runProcess(toolCommand('npm'), ['outdated', '--json'], { cwd, env });
  const theirs = Object.entries(JSON.parse(stdout)).map(([key, { current, wanted, latest }]) => [
    key.split(':')[0],
    { current, wanted, latest },
  ]);
  const rows = await json(cwd, ['outdated'], { env });
  const ours = rows
    .filter(({ status }) => status === 'outdated')
    .map(({ name, current, wanted, latest }) => [name, { current, wanted, latest }]);
  expect(ours).toHaveLength(4);
  expect(Object.fromEntries(ours)).toEqual(Object.fromEntries(theirs));
  expect(rows.find(({ name }) => name === 'aging')).toMatchObject({
    wanted: '0.1.1',
    change: 'minor',
    breaking: true,
    ageDays: 0,
  });
  expect(rows.find(({ name }) => name === 'retired')).toMatchObject({
    status: 'current',
    deprecated: 'no longer supported',
  });
});

test('without the token the private package is unknown, and the rest is still answered', async () => {
  const other = folder({ '.': { dependencies: WANTED }, '.npmrc': `registry=${url}` });
  const { code, stdout, stderr } = await run(other, ['outdated']);
  expect(code).toBe(2);
  expect(stderr).toMatch(/incomplete: .*@private\/secret.*401/);
  expect(JSON.parse(stdout).find(({ name }) => name === 'leaf')).toMatchObject({
    status: 'missing',
    current: null,
    wanted: '1.1.0',
    latest: '2.0.0',
  });
});

test('resolve avoids a deprecated version as npm does; --highest and --lowest do not', async () => {
  const lines = async (...args) => (await run(cwd, ['resolve', ...args], { env })).stdout;
  expect(await lines('aging@^0.1.0', 'leaf', '@private/secret@latest')).toBe('0.1.1\n2.0.0\n1.2.0\n');
  expect(await lines('aging@^0.1.0', '--highest')).toBe('0.1.2\n');
  expect(await lines('aging@^0.1.0', '--lowest')).toBe('0.1.0\n');
  expect(await failure(cwd, ['resolve', 'leaf@9'], { env })).toContain('No version matches leaf@9');
  expect(await failure(cwd, ['resolve', 'nowhere@1'], { env })).toContain('No such package "nowhere"');
});

test('a lockfile of version 1 or 2 gives the graph that version 3 does', async () => {
  const dependencies = { hidden: '1.0.0', a2: 'npm:leaf@^2.0.0', bundler: '1.0.0', 'cycle-a': '^1.0.0' };
  const manifest = {
    name: 'app',
    dependencies,
    devDependencies: { 'dev-tool': '1.0.0' },
    optionalDependencies: { 'other-platform': '1.0.0' },
  };
  const project = folder();
  const graphs = [];
  for (const version of [3, 2, 1]) {
    rmSync(join(project, 'package-lock.json'), { force: true });
    await installInto(
      'npm',
      project,
      { '.': manifest },
      { env, args: ['--package-lock-only', `--lockfile-version=${version}`] },
    );
    graphs.push(
      await json(project, [
        'query',
        'packages.({ path, name, version, dev, optional, bundled, deps: deps.({ name, range, resolved, status }) })',
      ]),
    );
  }
  expect(graphs[0].length).toBeGreaterThan(10);
  expect(graphs[1]).toEqual(graphs[0]);
  expect(graphs[2]).toEqual(graphs[0]);
});
