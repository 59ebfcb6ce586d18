// Starts the explorer in a report or under `depquery serve`.
import { App, router } from '@discoveryjs/discovery';
import type { ExplorerData } from '../src/model/explorer-types.js';
import { unpackJson } from './core/unpack.js';
import { defineViews } from './index.js';
import setup from './setup.js';

function embedded(id: string): string {
  return document.getElementById(id)?.textContent ?? '';
}

const data = unpackJson<ExplorerData>(embedded('data'));

const app = new App({
  setup,
  styles: [{ type: 'style', content: embedded('styles') }],
  logLevel: 'warn',
  inspector: false,
  // The router comes after our views, so Discovery's own query page never sees the address.
  router: false,
  extensions: [defineViews, router],
});
app.setLoadingState('success');

// The READMEs are most of the file and come last in it. The overview need not wait for them; any other page may.
const loaded = new Promise((resolve) => addEventListener('DOMContentLoaded', resolve)).then(() => {
  data.readmes?.chunks.push(...embedded('readmes').split(' '));
});
const start = (): Promise<void> => app.setData(data).then(() => app.enforceScheduledRenders());
if (app.pageId === app.defaultPageId) start();
else loaded.then(start);

if (data.live) new EventSource('events').addEventListener('message', () => location.reload());
