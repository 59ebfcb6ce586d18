import { utils } from '@discoveryjs/discovery';
import { h } from '../core/dom.js';
import { code, icon } from './layout.js';

const CONFIRM_MS = 1500;
const COPY_ICON = 'M9 9h11v11H9zM5 15H4V4h11v1';

export function copyButton(text: string, label = `Copy ${text}`): HTMLElement {
  async function copy(): Promise<void> {
    status.textContent = await utils.copyText(text).then(
      () => 'Copied',
      () => 'The browser refused to copy',
    );
    setTimeout(() => status.replaceChildren(), CONFIRM_MS);
  }
  const status = h('span', { role: 'status' });
  return h(
    'span',
    'copy',
    h('button', { class: 'link', title: 'Copy', 'aria-label': label, onclick: copy }, icon(COPY_ICON)),
    status,
  );
}

export function copyable(text: string): HTMLElement {
  return h('span', null, code(text), copyButton(text));
}
