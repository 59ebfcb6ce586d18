// The safe fixes as a diff for `git apply` in the project's root. Nothing is written.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { structuredPatch } from 'diff';
import type { Edit, Fix } from '../../prepare/fixes/fix.js';
import { riskText } from '../../prepare/fixes/wording.js';
import { compareText, memoize, unique } from '../base/util.js';
import { editJson } from '../io/edit-json.js';
import { editYaml } from '../io/edit-yaml.js';

export interface Patch {
  /** Empty if there is nothing to edit. */
  text: string;
  /** To run after it. */
  commands: string[];
  /** The fixes that it does not hold, each with why. */
  leftOut: string[];
}

const BYTE_ORDER_MARK = '\ufeff';

/** As it is on disk, since a patch has to match every byte. Null if there is no such file. */
function readExactly(root: string, file: string): string | null {
  const location = join(root, file);
  return existsSync(location) ? readFileSync(location, 'utf8') : null;
}

function applyEdit(text: string, { file, keys, value }: Edit): string | null {
  if (text === '' && file === 'package.json')
    return `${JSON.stringify(
      keys.reduceRight<unknown>((inner, key) => ({ [key]: inner }), value),
      null,
      2,
    )}\n`;
  const edit = /\.ya?ml$/.test(file)
    ? editYaml
    : /(^|\/)(package|pnpm-config)\.json$/.test(file) || keys[0].startsWith('catalog')
      ? editJson
      : null;
  // A text that is not UTF-8 cannot go through a diff.
  if (!edit || /[\0\ufffd]/.test(text)) return null;
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const edited = edit(text.slice(mark.length), keys, value);
  return edited === null ? null : mark + edited;
}

/** Without git's own header, `git apply` takes the paths from the folder that it runs in, not from the top of the repository. */
function diffOf(file: string, before: string | null, after: string): string {
  const { hunks } = structuredPatch(file, file, before ?? '', after, '', '', { context: 3 });
  const span = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
  const body = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${span(oldStart, oldLines)} +${span(newStart, newLines)} @@`,
    ...lines,
  ]);
  // A tab ends a name that has spaces in it.
  const end = file.includes(' ') ? '\t' : '';
  return hunks.length === 0
    ? ''
    : [`--- ${before === null ? '/dev/null' : `a/${file}${end}`}`, `+++ b/${file}${end}`, ...body, ''].join('\n');
}

export function patchOf(root: string, fixes: Fix[]): Patch {
  const original = memoize((file: string) => readExactly(root, file));
  let texts = new Map<string, string>();
  const values = new Map<string, Edit['value']>();
  const placeOf = ({ file, keys }: Edit): string => JSON.stringify([file, keys]);
  const commands: string[] = [];
  const leftOut: string[] = [];

  /** A fix goes in whole or not at all. Gives why not. */
  function add(fix: Fix): string | undefined {
    if (!fix.safe) return riskText(fix);
    const { edits } = fix;
    if (edits.some((edit) => values.has(placeOf(edit)) && values.get(placeOf(edit)) !== edit.value))
      return 'another fix changes the same value';
    const next = new Map(texts);
    for (const edit of edits) {
      const edited = applyEdit(next.get(edit.file) ?? original(edit.file) ?? '', edit);
      if (edited === null) return `${edit.file} has to be edited by hand`;
      next.set(edit.file, edited);
    }
    texts = next;
    for (const edit of edits) values.set(placeOf(edit), edit.value);
    commands.push(...fix.commands);
    return undefined;
  }

  for (const fix of fixes) {
    const reason = add(fix);
    if (reason) leftOut.push(`${fix.summary} (${reason})`);
  }
  const diffs = [...texts]
    .sort(([a], [b]) => compareText(a, b))
    .map(([file, text]) => diffOf(file, original(file), text));
  // A command that several fixes end with runs once, after all the others.
  return { text: diffs.join(''), commands: unique(commands.toReversed()).reverse(), leftOut: unique(leftOut) };
}
