import { statSync } from 'node:fs';
import { join } from 'node:path';
import { timeReport } from '../browser.js';
import { storefront, WORK } from '../installs.js';
import { atMost, row, table } from '../results.js';
import { depquery, measure, race } from '../timing.js';

export const PAGES = [
  '#packages',
  '#sizes',
  '#graph',
  '#duplicates',
  '#problems',
  '#engines',
  '#licenses',
  '#query',
  '#workspaces',
  '#checks',
];

export async function report() {
  const cwd = await storefront('npm');
  const [full, bare] = ['report.html', 'report-bare.html'].map((name) => join(WORK, name));
  const time = await race(
    {
      full: [depquery('report', '-o', full), { cwd }],
      bare: [depquery('report', '-o', bare, '--no-readmes'), { cwd }],
    },
    3,
  );
  const { load, slowest, milliseconds } = await timeReport(full, [...PAGES, '#package:node_modules%2Fdebug']);
  const imports = await measure(depquery('undeclared', '--all'), { cwd });

  table('Report and imports', 'What', 'Result');
  row('Report with READMEs', atMost(statSync(full).size / 1e6, 6, ' MB'));
  row('Report without', atMost(statSync(bare).size / 1e6, 3, ' MB'));
  row('Building it', atMost(time.full, 3, ' s'));
  row('Opening it, to the overview', atMost(load, 1.2, ' s'));
  row(`Slowest change of page (${slowest})`, atMost(milliseconds, 200, ' ms'));
  row('`undeclared --all`', `${atMost(imports.seconds, 15, ' s')}, ${atMost(imports.megabytes, 1000, ' MB')}`);
}
