import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from './tools.js';

/** The text of every page in docs/. */
export function manual() {
  const docs = join(REPOSITORY, 'docs');
  const pages = readdirSync(docs).filter((name) => name.endsWith('.md'));
  return pages.map((name) => readFileSync(join(docs, name), 'utf8')).join('\n');
}
