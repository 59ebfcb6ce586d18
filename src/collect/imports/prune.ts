import jsTokens from 'js-tokens';

/**
 * Blanks every `{ … }` that imports nothing. An empty pair of braces is valid wherever a full one is, and the
 * syntax tree of a 10 MB bundle shrinks from a gigabyte to almost nothing. Offsets stay as they were.
 */
export function withoutIdleBlocks(text: string): string {
  const idle: [start: number, end: number][] = [];
  const open: number[] = [];
  let lastImport = -1;
  let offset = 0;
  for (const { type, value } of jsTokens(text)) {
    if (type === 'IdentifierName' && (value === 'require' || value === 'import')) lastImport = offset;
    else if (type === 'Punctuator' && value === '{') open.push(offset + 1);
    else if (type === 'Punctuator' && value === '}') {
      const start = open.pop() ?? offset;
      if (lastImport < start) {
        while (idle.length > 0 && idle[idle.length - 1][0] >= start) idle.pop();
        idle.push([start, offset]);
      }
    }
    offset += value.length;
  }
  const kept = idle.map(([start, end], at) => text.slice(idle[at - 1]?.[1] ?? 0, start) + ' '.repeat(end - start));
  return kept.join('') + text.slice(idle.at(-1)?.[1] ?? 0);
}
