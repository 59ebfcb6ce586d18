import type { Fix } from '../../../prepare/fixes/fix.js';
import { editText, riskText } from '../../../prepare/fixes/wording.js';
import { firstOf, wrap } from './layout.js';
import { commandText } from './phrases.js';
import type { Screen } from './screen.js';

export function fixLines(screen: Screen, fix: Fix, indent = 0): string[] {
  const { summary, edits, commands, safe } = fix;
  const pad = ' '.repeat(indent + 2);
  const { shown, more } = firstOf(screen, edits, 4, indent + 2);
  return [
    ...wrap(screen, `${summary} ${(safe ? screen.green : screen.yellow)(`(${riskText(fix)})`)}`, indent),
    ...shown.map((edit) => `${pad}${screen.dim(`${edit.file}:`)} ${screen.cyan(editText(edit))}`),
    ...more,
    ...commands.map((command) => `${pad}${screen.dim('run:')} ${screen.cyan(command)}`),
  ];
}

/** A line about `--format patch`, if it would hold an edit. */
export function patchHint(screen: Screen, fixes: Fix[], ...command: string[]): string[] {
  if (!fixes.some(({ safe, edits }) => safe && edits.length > 0)) return [];
  return wrap(
    screen,
    `The safe edits as a diff for git apply: ${commandText(screen, ...command, '--format', 'patch')}`,
  );
}
