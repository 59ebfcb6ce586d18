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
import { undeclared } from './undeclared.js';
import { unused } from './unused.js';
import { why } from './why.js';

/** In the order of the help. The first one runs when no command is given. */
export const COMMANDS: Command[] = [
  overview,
  query,
  run,
  repl,
  show,
  deps,
  list,
  why,
  duplicates,
  size,
  engines,
  licenses,
  problems,
  undeclared,
  unused,
  files,
  readme,
  outdated,
  audit,
  info,
  resolve,
  plan,
  diff,
  check,
  collect,
  sbom,
  report,
  serve,
];
