import type { Edit, Fix } from '../../prepare/fixes/fix.js';
import { editText, riskText } from '../../prepare/fixes/wording.js';
import type { Child } from '../core/dom.js';
import { h } from '../core/dom.js';
import { copyable } from './copy.js';
import { badge, callout, code, muted } from './layout.js';

function editLine(edit: Edit): HTMLElement {
  return h('p', null, muted(`${edit.file}: `), edit.value === null ? code(editText(edit)) : copyable(editText(edit)));
}

export function fixSteps({ edits, commands }: Fix): Child {
  return [edits.map(editLine), commands.map((command) => h('p', null, muted('run: '), copyable(command)))];
}

/** The same fix that the terminal prints. */
export function fixView(fix: Fix): HTMLElement {
  const tone = fix.safe ? 'good' : 'warn';
  return callout(tone, h('p', null, fix.summary, ' ', badge(riskText(fix), tone)), fixSteps(fix));
}
