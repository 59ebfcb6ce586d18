// What Discovery leaves to the mouse, for the keyboard too.

import type { ViewModel } from '@discoveryjs/discovery';

const STRUCT_CONTROLS = '.struct-expand-value, .struct-action-button, .value-annotation[href]';

function tidyStruct(element: HTMLElement): void {
  for (const control of element.querySelectorAll<HTMLElement>(STRUCT_CONTROLS)) control.tabIndex = 0;
  for (const opened of element.querySelectorAll('.value[tabindex]:not(.struct-expand-value)'))
    opened.removeAttribute('tabindex');
  // It takes `//host/path` for a web address. In a report opened from disk, that is a file share.
  for (const link of element.querySelectorAll('a[href^="/"]')) link.removeAttribute('href');
}

function pressInStruct(event: KeyboardEvent): void {
  const control = event.target as HTMLElement;
  if ((event.key !== 'Enter' && event.key !== ' ') || !control.matches('span[tabindex]')) return;
  event.preventDefault();
  const value = control.closest('.value') as HTMLElement;
  control.click();
  tidyStruct(value.parentElement as HTMLElement);
  // The control is gone once it has opened or closed its value, so its opposite gets the focus.
  if (control === value) value.querySelector<HTMLElement>('.struct-action-button')?.focus();
  else if (!control.isConnected)
    (value.querySelector<HTMLElement>(`[data-action="${control.dataset.action}"]`) ?? value).focus();
}

export function focusPage({ dom }: ViewModel): void {
  const heading = dom.content.querySelector<HTMLElement>('h1, h2');
  heading?.setAttribute('tabindex', '-1');
  heading?.focus({ preventScroll: true });
}

export function supportKeyboard(discovery: ViewModel): void {
  const struct = discovery.view.get('struct');
  discovery.view.define('struct', (target, options, data, context) => {
    const element = target as HTMLElement;
    struct?.render(element, options, data, context);
    tidyStruct(element);
    new MutationObserver(() => tidyStruct(element)).observe(element, { childList: true, subtree: true });
    element.addEventListener('keydown', pressInStruct);
  });

  // A link that leads to another page goes with its own page, and would take the focus with it.
  const { content, root } = discovery.dom;
  let hadFocus = false;
  discovery.on('pageStateChange', () => {
    hadFocus = content.contains((root as ShadowRoot).activeElement);
  });
  new MutationObserver(() => hadFocus && focusPage(discovery)).observe(content, { childList: true });
}
