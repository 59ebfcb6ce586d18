// The views that hold others.

import { h } from '../core/dom.js';
import type { Drawing, NamedView, View } from '../core/draw.js';
import { callout, card, note } from '../parts/layout.js';
import { shown, toneOf } from './text.js';

function isEmpty(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

export const layoutViews: Record<string, NamedView> = {
  /** With a `query`, its content is drawn from that query's result. `emptyText: false` hides a card without any. */
  card({ title, query, content = 'table', emptyText = 'None.' }, given, drawing) {
    let data = given;
    const body = drawing.part(({ answer, noteGaps, draw }: Drawing) => {
      if (typeof query === 'string') {
        data = answer(query).value;
        noteGaps(answer(query).gaps);
      }
      return isEmpty(data) ? note(shown(emptyText, drawing)) : draw(content as View, data);
    });
    if (isEmpty(data) && emptyText === false) return null;
    body.classList.add('card-content');
    return card(shown(title, drawing), typeof query === 'string' ? query : null, body);
  },
  grid: ({ content = [] }, data, { draw }) => h('div', 'columns', draw(content as View, data)),
  callout: ({ content = 'text', tone }, data, { draw }) => callout(toneOf(tone), draw(content as View, data)),
};
