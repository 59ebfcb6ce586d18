import { readFileSync } from 'node:fs';
import type { Recipe } from '../../prepare/explorer-data.js';
import { builtFile } from '../io/built.js';

/** docs/cookbook.md is the one copy: people read it, the tests run it and the explorer lists it. */
export function readCookbook(): Recipe[] {
  const text = readFileSync(builtFile('../docs/cookbook.md'), 'utf8').replaceAll('\r\n', '\n');
  return text
    .split(/^## /m)
    .slice(1)
    .flatMap((part) =>
      [...part.matchAll(/^### (.+)\n[^#]*?```jora\n([\s\S]*?)\n```/gm)].map(([, title, query]) => ({
        section: part.split('\n')[0],
        title,
        query,
      })),
    );
}
