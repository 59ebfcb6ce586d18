// Starts the explorer in a report or under `depquery serve`.
import { App, router } from '@discoveryjs/discovery';
import type { ExplorerData } from '../prepare/explorer-data.js';
import type { Manifest } from '../src/model/types.js';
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

/** Manifests, READMEs and the sides of a comparison come last in the file. They go into the objects that the graph holds already. */
function addLateData(): void {
  if (data.comparison) data.comparison.sides = embedded('sides');
  data.readmes?.chunks.push(...embedded('readmes').split(' '));
  unpackJson<Manifest[]>(embedded('manifests')).forEach((manifest, index) => {
    Object.assign(data.model.packages[index].packageJson, manifest);
  });
}

// The overview needs none of them, so it is drawn first. Any other page waits for them.
const isOverview = (): boolean => app.pageId === app.defaultPageId;
const parsed = new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
const drawn = isOverview() && app.setData(data).then(() => app.enforceScheduledRenders());
Promise.all([parsed, drawn]).then(() => {
  setTimeout(() => {
    addLateData();
    if (!drawn) app.setData(data);
    else if (!isOverview()) app.scheduleRender('page');
  });
});

if (data.live) new EventSource('events').addEventListener('message', () => location.reload());
