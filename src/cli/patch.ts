// `--format patch`: the diff goes to stdout, and what to do after it to stderr.

import type { Fix } from '../../prepare/fixes/fix.js';
import { DepqueryError } from '../base/errors.js';
import { plural } from '../base/format.js';
import { relativePath } from '../io/paths.js';
import type { Session } from '../session/session.js';
import { escapeLine } from './output/escape.js';
import { notice, writeLines } from './terminal.js';

const LEFT_OUT_SHOWN = 10;

export async function printPatch(session: Session, fixes: Fix[]): Promise<void> {
  const { project } = session.source;
  if (!project) throw new DepqueryError("--format patch needs the project's files, which a saved model does not have.");
  const { text, commands, leftOut } = (await import('../session/patch.js')).patchOf(project.root, fixes);
  // It is not escaped: a patch has to match the files byte for byte. What we add to them is escaped as JSON or YAML.
  await writeLines(text === '' ? [] : [text.slice(0, -1)]);
  const root = relativePath(process.cwd(), project.root);
  if (text === '') notice('There is no safe edit to make.');
  else if (root !== '.') notice(`Apply it in the project's root: ${escapeLine(root)}`);
  if (commands.length > 0)
    notice([text === '' ? 'Run:' : 'After "git apply", run:', ...commands.map((command) => `  ${command}`)].join('\n'));
  if (leftOut.length === 0) return;
  const shown = leftOut.slice(0, LEFT_OUT_SHOWN).map((line) => `  ${escapeLine(line)}`);
  const rest = leftOut.length - shown.length;
  notice(['Left out:', ...shown, ...(rest > 0 ? [`  and ${plural(rest, 'more fix', 'more fixes')}`] : [])].join('\n'));
}
