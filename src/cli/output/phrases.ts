// Wording that several commands share.
import type { EdgeStatus } from '../../model/types.js';
import type { Screen } from './screen.js';

export function statusText(screen: Screen, status: EdgeStatus): string {
  if (status === 'ok') return '';
  return status === 'missing' || status === 'invalid' ? screen.red(status) : screen.yellow(status);
}

/** `vite (dev)`. The parentheses keep a qualifier apart from its text where there is no colour to do it. */
export function qualified(screen: Screen, text: string, ...qualifiers: (string | false | null)[]): string {
  const given = qualifiers.filter(Boolean);
  return given.length > 0 ? `${text} ${screen.dim(`(${given.join(', ')})`)}` : text;
}

/** A command the user can paste. Double quotes are the only ones that cmd.exe knows. */
export function commandText(screen: Screen, ...words: string[]): string {
  // No escape works in every shell, so what a shell would act on becomes a wildcard. PowerShell acts on a leading `@`.
  const quoted = words.map((word) => (/^(?!@)[\w@./=-]+$/.test(word) ? word : `"${word.replace(/["$`\\%!]/g, '?')}"`));
  return screen.cyan(['depquery', ...quoted].join(' '));
}
