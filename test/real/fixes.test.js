// Advice is followed to the letter: apply the patch with git, run the commands, and the package manager judges.
import { test } from 'vitest';
import { FIXES } from './settings/fixes.js';
import { createProject, eachLayout } from './settings/project.js';

const VERSIONS = 'packages.[kind = "installed" and not extraneous].(name + "@" + version)';

for (const [layout, title, row] of eachLayout(FIXES)) {
  test.concurrent(`${layout}: ${title}`, async ({ expect }) => {
    const project = createProject(layout, row);
    await project.install(row.args);
    for (const step of row.later ?? []) await step(project);
    const findings = () => project.ask(row.finding);
    expect(await findings(), 'before').not.toEqual([]);

    const edited = await project.followAdvice(row.command);
    expect(edited, 'the files in the patch').toEqual(row.edits(project));
    expect(await findings(), 'after').toEqual([]);
    expect(await project.problems()).toEqual([]);
    // Every project pins `pin` below its newest release, as a security pin would.
    const installed = await project.ask(VERSIONS);
    expect(installed.filter((item) => item.startsWith('pin@'))).toEqual(['pin@1.0.0']);
    expect(installed).toEqual(expect.arrayContaining(row.has ?? []));
  });
}
