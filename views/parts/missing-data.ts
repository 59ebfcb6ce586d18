// What a page shows in place of facts that were not collected, and how to get them.

import { MissingData } from '../../prepare/graph/topics.js';
import { messageOf } from '../../src/base/errors.js';
import type { Topic } from '../../src/model/topics.js';
import { savedBy, TOPICS } from '../../src/model/topics.js';
import { type Child, h } from '../core/dom.js';
import type { Explorer } from '../core/explorer.js';
import { askServer } from '../core/server.js';
import { callout, code, empty } from './layout.js';

function fetchButton(route: 'registry' | 'imports', label: string): HTMLElement {
  async function ask(): Promise<void> {
    button.disabled = true;
    button.textContent = 'Working…';
    try {
      // The server reloads the page when it is done.
      await askServer(route);
    } catch (error) {
      button.disabled = false;
      button.textContent = label;
      failure.textContent = ` ${messageOf(error)}`;
    }
  }
  const button = h('button', { class: 'primary', onclick: ask }, label);
  const failure = h('span');
  return h('span', null, button, failure);
}

export function howToGet({ graph, live }: Explorer, topic: Topic): Child {
  const { flag, filled } = TOPICS[topic];
  if (flag === 'online')
    return live
      ? fetchButton('registry', 'Fetch registry data')
      : ['Make the report with ', code('depquery report --online'), '.'];
  if (graph.meta.source === 'lockfile' && filled) {
    const ifAny = topic === 'sizes' ? ', if yours publishes them' : '';
    const start = 'This was read from a lockfile, which does not record that. Pass ';
    return [start, code('--online'), ` to ask the registry${ifAny}, or install the project.`];
  }
  if (graph.meta.source === 'lockfile' && topic !== 'ownImports' && topic !== 'mentions')
    return 'This was read from a lockfile, which does not record that. Install the project, and run depquery again.';
  if (flag === 'imports')
    return live
      ? fetchButton('imports', 'Read the imports')
      : ['Make the report with ', code('depquery report --imports'), '.'];
  return [
    'They were left out. Make the report from the project, or from a model saved with ',
    code(savedBy(topic)),
    '.',
  ];
}

/** What stands in place of an answer that failed. */
export function failure(explorer: Explorer, error: unknown): HTMLElement {
  if (!(error instanceof MissingData)) return callout('bad', h('pre', { tabindex: 0 }, messageOf(error)));
  return empty(`No ${TOPICS[error.topic].label} here`, howToGet(explorer, error.topic));
}
