// Wording that several commands share.
import type { EdgeStatus } from '../../model/types.js';
import type { Screen } from './screen.js';

export function statusText(screen: Screen, status: EdgeStatus): string {
  if (status === 'ok') return '';
  return status === 'missing' || status === 'invalid' ? screen.red(status) : screen.yellow(status);
}

/** A command the user can paste. */
export function commandText(screen: Screen, ...words: string[]): string {
  const quoted = words.map((word) => (/^[\w@./=,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`));
  return screen.cyan(['depquery', ...quoted].join(' '));
}
