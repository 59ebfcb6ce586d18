import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from './installing.js';

/** The README and every page in docs/, as paths from the top of the repository. */
export const PAGES = [
  'README.md',
  ...readdirSync(join(REPOSITORY, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export function pageText(page) {
  return readFileSync(join(REPOSITORY, page), 'utf8').replaceAll('\r\n', '\n');
}

/** The text of every page. */
export function manual() {
  return PAGES.map(pageText).join('\n');
}
