// Narrows every page, as `--prod` and `--workspace` do.

import type { ViewModel } from '@discoveryjs/discovery';
import type { Graph } from '../../prepare/graph/types.js';
import { ownPackages } from '../../prepare/graph/walk.js';
import { compareText } from '../../src/base/util.js';
import { h } from '../core/dom.js';
import { scopeOf, withScope } from '../core/scope.js';

export function scopeSwitch(discovery: ViewModel, whole: Graph): HTMLElement {
  const { scope } = whole.meta;
  const choices = ownPackages(whole)
    .map(({ name, path }) => ({ path, label: path === '.' ? 'The root alone' : (name ?? path) }))
    .sort((a, b) => Number(b.path === '.') - Number(a.path === '.') || compareText(a.label, b.label));
  const onchange = (): void => {
    const chosen = { prod: prod.checked && !scope.prod, workspace: workspace.value || undefined };
    discovery.setPageHash(withScope(discovery.pageHash, chosen));
  };
  const workspace = h(
    'select',
    { 'aria-label': 'Workspace', onchange },
    h('option', { value: '' }, 'All workspaces'),
    choices.map(({ path, label }) => h('option', { value: path }, label)),
  );
  // What a report was made without cannot be brought back.
  const prod = h('input', { type: 'checkbox', disabled: scope.prod, onchange });
  const update = (): void => {
    const current = scopeOf(discovery);
    workspace.value = current.workspace ?? '';
    prod.checked = scope.prod || Boolean(current.prod);
  };
  discovery.on('pageStateChange', update);
  update();
  return h(
    'div',
    { class: 'scope', role: 'group', 'aria-label': 'Scope' },
    choices.length > 1 && scope.workspace === null && workspace,
    h('label', null, prod, 'Production only'),
  );
}
