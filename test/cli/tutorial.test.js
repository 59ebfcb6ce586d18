// The examples in the manual's pages on queries, run on the project that they were written for.

import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sampleProject } from '../query/sample.js';
import { COMMAND, collect, environment, folder, query } from '../support/index.js';
import { REPOSITORY } from '../support/tools.js';

const cwd = sampleProject();
const pageText = (name) => readFileSync(join(REPOSITORY, 'docs', name), 'utf8');

/** What a terminal would show for these lines: both streams, in the order of printing. */
function transcriptOf(lines) {
  const file = join(folder(), 'screen.txt');
  const screen = openSync(file, 'w');
  // A query that is only a text prints that text, which stands in for the prompt.
  const input = lines.map((line) => `${JSON.stringify(`depquery> ${line}`)}\n${line}\n`).join('');
  spawnSync(COMMAND[0], [COMMAND[1], 'repl', '--format', 'table'], {
    cwd,
    env: environment(),
    input,
    stdio: ['pipe', screen, screen],
  });
  closeSync(screen);
  return readFileSync(file, 'utf8');
}

test.each(['queries.md', 'repl.md'])('%s shows real output', (name) => {
  const shown = [...pageText(name).matchAll(/^```console\n(.*?)^```/gms)].map(([, block]) => block).join('');
  const lines = [...shown.matchAll(/^depquery> (.*)$/gm)].map(([, line]) => line);
  expect(lines.length).toBeGreaterThan(2);
  expect(transcriptOf(lines)).toBe(shown);
});

test("each shell's example gives the answer, once that shell has taken its quotes off", async () => {
  const model = await collect({ cwd });
  const examples = [...pageText('queries.md').matchAll(/depquery query (["'])(.*)\1/g)];
  expect(examples).toHaveLength(4);
  for (const [, quote, text] of examples)
    expect(query(model, quote === "'" ? text.replaceAll("''", "'") : text)).toEqual(['2.0.0', '10.0.0']);
});
