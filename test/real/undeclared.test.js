import { expect, test } from 'vitest';
import { environment, folder, installInto, json } from '../support/index.js';
import { runProcess } from '../support/tools.js';

const FILES = {
  '.': { name: 'app', dependencies: { sloppy: '1.0.0', careful: '1.0.0' } },
  'declared.js': "require('careful');",
  'lucky.js': "require('host');",
};
const STRICT = { '.npmrc': 'hoist=false\n' };

async function failsToLoad(cwd, specifier) {
  const { stderr } = await runProcess([process.execPath], ['-e', `require('${specifier}')`], { cwd });
  return /Cannot find module '(.+?)'/.exec(stderr)?.[1] ?? null;
}

test('what we report on a hoisted install is what fails under pnpm with hoisting off', async () => {
  const hoisted = await installInto('npm', folder(), FILES);
  const strict = await installInto('pnpm', folder(), { ...FILES, ...STRICT });
  const failures = [];
  for (const specifier of ['./declared.js', './lucky.js', 'careful', 'sloppy']) {
    expect(await failsToLoad(hoisted, specifier)).toBe(null);
    const missing = await failsToLoad(strict, specifier);
    if (missing) failures.push(`${specifier.startsWith('.') ? 'app' : specifier} ${missing}`);
  }
  expect(failures).toEqual(['app host', 'sloppy leaf']);

  for (const cwd of [hoisted, strict]) {
    const findings = await json(cwd, ['undeclared', '--all']);
    const firm = findings.filter(({ inTry }) => !inTry);
    expect(firm.map((item) => `${item.package.name} ${item.name}`)).toEqual(failures);
    expect(findings.slice(firm.length).map(({ name }) => name)).toEqual(['absent', 'absent']);
  }
  expect((await json(hoisted, ['undeclared', '--all']))[1]).toMatchObject({
    file: 'lib/more.js',
    line: 2,
    resolvesTo: { name: 'leaf' },
    via: ['careful'],
  });
});

test.each(['pnpm', 'pnp'])('%s: the packageExtensions entry we print cures the finding', async (layout) => {
  const files = { '.': FILES['.'], ...STRICT };
  const env = environment();
  const cwd = await installInto(layout, folder(), files, { env });
  const firm = async () => (await json(cwd, ['undeclared', '--all'])).filter(({ inTry }) => !inTry);
  const [{ name, remedy }] = await firm();
  expect(name).toBe('leaf');

  await installInto(layout, cwd, { ...files, [remedy.file]: remedy.snippet }, { env });
  expect(await firm()).toEqual([]);
  expect(await json(cwd, ['problems'])).toEqual([]);
  if (layout === 'pnpm') expect(await failsToLoad(cwd, 'sloppy')).toBe(null);
});
