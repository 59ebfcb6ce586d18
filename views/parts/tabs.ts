import { h } from '../core/dom.js';

/** A choice between addresses. */
export function tabs(current: number, choices: [label: string, href: string][]): HTMLElement {
  return h(
    'nav',
    'tabs',
    choices.map(([label, href], at) => h('a', { href, 'aria-current': at === current && 'true' }, label)),
  );
}
