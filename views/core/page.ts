import type { ViewModel } from '@discoveryjs/discovery';
import { MissingData } from '../../prepare/graph/topics.js';
import { DepqueryError } from '../../src/base/errors.js';
import { empty, pageHeader } from '../parts/layout.js';
import { missingData } from '../parts/missing-data.js';
import { append, type Child } from './dom.js';
import { type Explorer, explorerOf } from './explorer.js';
import { type Params, route } from './routes.js';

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

function contentOf(page: Page, context: PageContext): Child[] {
  try {
    return page.render(context);
  } catch (error) {
    if (error instanceof MissingData) return [pageHeader(page.title), missingData(context, error.topic)];
    if (error instanceof DepqueryError) return [pageHeader(page.title), empty('This cannot be shown', error.message)];
    throw error;
  }
}

export function definePage(discovery: ViewModel, page: Page): void {
  discovery.page.define(page.id, (element: HTMLElement, data: unknown) => {
    const explorer = explorerOf(data);
    if (!explorer) return;
    const ref = discovery.pageRef === null ? null : String(discovery.pageRef);
    const params = Object.fromEntries(
      Object.entries(discovery.pageParams).map(([name, value]) => [name, String(value)]),
    );
    const remember: PageContext['remember'] = (next, { push = false } = {}) => {
      discovery.setPageHash(route(page.id, ref, next), !push);
      discovery.cancelScheduledRender('page');
    };
    document.title = `${page.title} · ${explorer.graph.root.name ?? 'depquery'}`;
    append(element, contentOf(page, { ...explorer, discovery, ref, params, remember }));
  });
}
