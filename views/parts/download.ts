// A table as a file: what `--format csv` and `--json` would print.

import { toCsv } from '../../prepare/query/csv.js';
import { toPlain } from '../../prepare/query/plain.js';
import { messageOf } from '../../src/base/errors.js';
import { h } from '../core/dom.js';

const WRITERS = {
  CSV: (value: unknown) => toCsv(value).join('\n'),
  JSON: (value: unknown) => JSON.stringify(value, null, 2),
};

function save(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text, '\n']));
  h('a', { href, download: name }).click();
  // The browser reads the blob after the click returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** They sit below their table, or in the corner of a card whose only table it is. */
export function downloads(rows: () => unknown[]): HTMLElement {
  const buttons = Object.entries(WRITERS).map(([format, write]) => {
    function onclick(): void {
      const page = /^#([\w-]+)/.exec(location.hash)?.[1] ?? 'overview';
      try {
        save(`depquery-${page}.${format.toLowerCase()}`, write(toPlain(rows())));
      } catch (error) {
        element.replaceChildren(messageOf(error));
      }
    }
    return h(
      'button',
      { class: 'link', title: `Download as ${format}`, 'aria-label': `Download as ${format}`, onclick },
      format,
    );
  });
  const element: HTMLElement = h('div', 'downloads', buttons);
  requestAnimationFrame(() => {
    // A table in a plan or a tree comes and goes, and would leave them behind.
    const card = element.closest('.plan, .view-struct') ? null : element.closest('.card');
    if (card?.querySelectorAll('.downloads').length === 1) card.querySelector(':scope > header > h2')?.after(element);
  });
  return element;
}
