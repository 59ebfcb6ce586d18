// A query's warnings reach whoever asked.
import { expect, test, vi } from 'vitest';
import { sampleProject } from '../query/sample.js';
import { open, query, run, writeFiles } from '../support/index.js';

test('a rule that can never match is exit 2, and a doubtful one is a warning', async () => {
  const cwd = sampleProject();
  const check = (query) =>
    run(writeFiles(cwd, { 'depquery.config.json': JSON.stringify({ rules: [{ query }] }) }), ['check']);
  const never = await check('packages.[bundled and kind = "prod"]');
  expect(never.stdout).toContain('Try: packages.[bundled and not dev]');
  expect(never.code).toBe(2);
  const doubtful = await check('packages.[version > "90.0.0"]');
  expect(doubtful.stderr).toContain('Try: packages.[version.satisfies(">90.0.0")]');
  expect(doubtful.code).toBe(0);
});

test('the library passes a warning to the program, or else to Node', async () => {
  const project = await open({ cwd: sampleProject() });
  const text = 'packages.[size > 1000000]';
  const onWarning = vi.fn();
  await project.query(text, {}, { onWarning });
  query(await project.model(), text, {}, { onWarning });
  expect(onWarning.mock.calls).toEqual(Array(2).fill([expect.stringContaining('Try: packages.[size.self > 1000000]')]));

  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  await project.query(text);
  expect(emitWarning.mock.calls).toEqual([[onWarning.mock.calls[0][0], 'DepqueryWarning']]);
  emitWarning.mockRestore();
});
