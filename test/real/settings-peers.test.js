// The package manager judges which peers are a problem, after its own rules.
import { test } from 'vitest';
import { peerComplaintsOf } from './settings/judges.js';
import { PEERS } from './settings/peers.js';
import { createProject, eachLayout } from './settings/project.js';

const PEER_PROBLEMS = 'problems.[type = "peer-conflict" or (type = "missing" and edges.[type = "peer"])].name';

/** These lockfiles have no peer ranges, so they cannot show every conflict. They must still show no false one. */
const WITHOUT_PEER_RANGES = ['yarn1', 'deno'];

function situationsIn(lines) {
  return [...new Set(lines.flatMap((line) => line.match(/(?<=\bpeer-)[a-z-]+/) ?? []))].sort();
}

for (const [layout, title, row] of eachLayout(PEERS)) {
  test.concurrent(`${layout}: ${title}`, async ({ expect }) => {
    const project = createProject(layout, row);
    const { output } = await project.install(row.args);
    const warned = situationsIn(await peerComplaintsOf(project, output));
    expect(warned, 'what the manager warns of').toEqual(
      [...row.warns, ...(row.alsoWarns?.[project.tool] ?? [])].sort(),
    );

    expect.soft(situationsIn(await project.ask(PEER_PROBLEMS)), 'from disk').toEqual(warned);
    const locked = situationsIn(await project.ask(PEER_PROBLEMS, { lockfile: true }));
    const knowable = WITHOUT_PEER_RANGES.includes(layout) ? warned.filter((name) => locked.includes(name)) : warned;
    expect(locked, 'from the lockfile').toEqual(knowable);
  });
}
