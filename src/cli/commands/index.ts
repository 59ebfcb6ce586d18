import type { Command } from '../command.js';
import { audit } from './audit.js';
import { check } from './check.js';
import { collect } from './collect.js';
import { deps } from './deps.js';
import { diff } from './diff.js';
import { duplicates } from './duplicates.js';
import { engines } from './engines.js';
import { files } from './files.js';
import { info } from './info.js';
import { licenses } from './licenses.js';
import { list } from './list.js';
import { mcp } from './mcp.js';
import { outdated } from './outdated.js';
import { overview } from './overview.js';
import { plan } from './plan.js';
import { problems } from './problems.js';
import { query } from './query.js';
import { readme } from './readme.js';
import { repl } from './repl.js';
import { report } from './report.js';
import { resolve } from './resolve.js';
import { run } from './run.js';
import { sbom } from './sbom.js';
import { serve } from './serve.js';
import { show } from './show.js';
import { size } from './size.js';
import { tree } from './tree.js';
import { undeclared } from './undeclared.js';
import { unused } from './unused.js';
import { why } from './why.js';

/** In the order of the help. The first command runs when none is given. */
const GROUPS: Record<string, Command[]> = {
  'See what is installed': [overview, list, tree, why, deps, show, files, readme],
  'Find what to fix': [problems, duplicates, size, unused, undeclared, engines, licenses],
  'Ask the registry': [outdated, audit, plan, info, resolve],
  'Ask anything': [query, run, repl],
  'Review changes': [diff, check],
  'Share and connect': [serve, report, collect, sbom, mcp],
};

export const COMMANDS: Command[] = Object.entries(GROUPS).flatMap(([group, commands]) =>
  commands.map((command) => ({ ...command, group })),
);
