import { readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { extract } from 'tar';
import { expect, test } from 'vitest';
import { environment, folder, installed, writeFiles } from '../support/index.js';
import { REPOSITORY } from '../support/installing.js';
import { runProcess, runTool } from '../support/tools.js';

test('the packed files run with nothing but the declared dependencies', async () => {
  const cwd = folder();
  const env = environment();
  const [{ filename }] = JSON.parse(
    await runTool('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', cwd], { cwd: REPOSITORY, env }),
  );
  const home = join(cwd, 'node_modules', 'depquery');
  writeFiles(home, { '.keep': '' });
  await extract({ file: join(cwd, filename), cwd: home, strip: 1 });
  const { bin, dependencies } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    writeFiles(dirname(join(cwd, 'node_modules', name)), { '.keep': '' });
    symlinkSync(join(REPOSITORY, 'node_modules', name), join(cwd, 'node_modules', name), 'junction');
  }

  for (const args of [
    ['--help'],
    ['size'],
    ['undeclared', '--all'],
    ['list', '--lockfile'],
    ['report', '-o', join(cwd, 'report.html')],
  ]) {
    const { code, stderr } = await runProcess([process.execPath, join(home, bin.depquery)], args, {
      cwd: installed('pnpm'),
      env,
    });
    expect(code, stderr).toBe(0);
  }
  const script = `import * as all from 'depquery'; console.log(Object.keys(all).join(), all.query(await all.collect({ cwd: process.argv[1] }), 'root.name'))`;
  const { stdout } = await runProcess([process.execPath], ['--input-type=module', '-e', script, installed('pnpm')], {
    cwd,
    env,
  });
  expect(stdout).toBe('DepqueryError,IncompleteError,collect,open,prepare,query,resolve shop\n');
  writeFiles(cwd, {
    'use.mts': [
      "import { collect, open, prepare, type Results } from 'depquery';",
      'const path: string = prepare(await collect()).root.path;',
      'const project = await open({ prod: true });',
      "const [{ fix }] = await project.query<Results['problems']>('problems');",
      "const [{ status }] = await project.check({ rules: [{ rule: 'banned', packages: [fix] }] });",
      '// @ts-expect-error: the types are real, not `any`',
      'const wrong: number = (await project.model()).packages[0].path;',
    ].join('\n'),
  });
  const tsc = [process.execPath, join(REPOSITORY, 'node_modules', 'typescript', 'bin', 'tsc')];
  const checked = await runProcess(
    tsc,
    ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.mts'],
    { cwd, env },
  );
  expect([checked.code, checked.stdout]).toEqual([0, '']);
});
