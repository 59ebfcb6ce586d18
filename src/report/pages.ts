// The team's own pages, read from the settings.

import type { TeamPage } from '../../prepare/explorer-data.js';
import type { Graph } from '../../prepare/graph/types.js';
import { checkedQuery, checkedView } from '../../prepare/pages/check.js';
import { rehearsePage } from '../../prepare/pages/rehearse.js';
import { DepqueryError } from '../base/errors.js';
import type { WrittenSettings } from '../model/types.js';
import type { SettingsSource } from '../session/find-settings.js';

/** The settings fit their schema already. It names the first mistake of every page that has one. */
export function teamPages({ label, value }: SettingsSource, graph: Graph): TeamPage[] {
  const faults: string[] = [];
  const written = Object.entries((value as WrittenSettings).pages ?? {});
  const pages = written.flatMap(([name, { title, query, view = 'table' }]) => {
    const at = `pages.${name}`;
    try {
      rehearsePage(graph, checkedQuery(query, `${at}.query`), checkedView(view, `${at}.view`), at);
      return [{ name, title, query, view }];
    } catch (error) {
      if (!(error instanceof DepqueryError)) throw error;
      faults.push(`${label}: ${error.message}`);
      return [];
    }
  });
  if (faults.length > 0) throw new DepqueryError(faults.join('\n       '));
  return pages;
}
