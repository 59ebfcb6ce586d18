import type { ViewModel } from '@discoveryjs/discovery';
import { DepqueryError } from '../../src/base/errors.js';
import { pageHeader } from '../parts/layout.js';
import { failure } from '../parts/missing-data.js';
import { append, type Child } from './dom.js';
import { type Explorer, explorerOf } from './explorer.js';
import { type Params, route } from './routes.js';
import { scopeOf, withScope } from './scope.js';

export interface PageContext extends Explorer {
  discovery: ViewModel;
  /** The part of the address after the page's name. */
  ref: string | null;
  params: Params;
  /** Puts the page's state into the address without drawing it again. `push` makes it a step for the back button. */
  remember(params: Params, options?: { push?: boolean }): void;
}

export interface Page {
  id: string;
  title: string;
  /** An SVG path on a 24 by 24 grid, for the sidebar. */
  icon?: string;
  /** The number beside it in the sidebar. */
  count?(explorer: Explorer): number | null;
  hidden?(explorer: Explorer): boolean;
  render(context: PageContext): Child[];
}

function contextOf(discovery: ViewModel, page: Page, explorer: Explorer): PageContext {
  const ref = discovery.pageRef === null ? null : String(discovery.pageRef);
  const params = Object.fromEntries(Object.entries(discovery.pageParams).map(([name, value]) => [name, String(value)]));
  const remember: PageContext['remember'] = (next, { push = false } = {}) => {
    discovery.setPageHash(withScope(route(page.id, ref, next), explorer.scope), !push);
    discovery.cancelScheduledRender('page');
  };
  return { ...explorer, discovery, ref, params, remember };
}

export function definePage(discovery: ViewModel, page: Page): void {
  discovery.page.define(page.id, (element: HTMLElement, data: unknown) => {
    const all = explorerOf(data);
    if (!all) return;
    document.title = `${page.title} · ${all.graph.root.name ?? 'depquery'}`;
    try {
      append(element, page.render(contextOf(discovery, page, all.within(scopeOf(discovery)))));
    } catch (error) {
      if (!(error instanceof DepqueryError)) throw error;
      append(element, [pageHeader(page.title), failure(all, error)]);
    }
  });
}
