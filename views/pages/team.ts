// A page from the settings.

import { checkedView } from '../../prepare/pages/check.js';
import { type Child, h } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { queryRoute } from '../core/routes.js';
import { empty, pageHeader } from '../parts/layout.js';
import { failure } from '../parts/missing-data.js';
import { customView, warningsOf } from '../parts/result.js';

function render(context: PageContext): Child[] {
  const page = context.pages.find(({ name }) => name === context.ref);
  if (!page) return [empty('There is no such page', `The settings have no page "${context.ref ?? ''}".`)];
  const { title, query, view } = page;
  document.title = `${title} · ${context.whole.root.name ?? 'depquery'}`;
  const edit = h('a', { class: 'as-query', href: queryRoute(query, JSON.stringify(view, null, 2)) }, 'Open as query');
  const header = pageHeader(title, null, edit);
  try {
    const answer = context.answer(query);
    return [header, warningsOf(answer), customView(context, checkedView(view), answer)];
  } catch (error) {
    return [header, failure(context, error)];
  }
}

export const teamPage: Page = { id: 'page', title: 'Page', render };
