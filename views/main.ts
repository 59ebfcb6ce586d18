// Starts the explorer in a report or under `depquery serve`.

import { App, router } from '@discoveryjs/discovery';
import type { ExplorerData } from '../prepare/explorer-data.js';
import type { Manifest } from '../src/model/types.js';
import { unpackJsonLater } from './core/unpack.js';
import { defineViews } from './index.js';
import { warmUpLayout } from './parts/layered-graph.js';
import setup from './setup.js';

function embedded(id: string): string {
  return document.getElementById(id)?.textContent ?? '';
}

/** Discovery compiles a query for each of its views as it starts, and we use few of them. */
class ExplorerApp extends App {
  override queryFn(query: Parameters<App['queryFn']>[0]): ReturnType<App['queryFn']> {
    if (typeof query !== 'string') return super.queryFn(query);
    const run = (data: unknown, context: unknown): unknown => super.queryFn(query)(data, context);
    return Object.assign(run, { query });
  }
}

/** These come last in the file. They go into the objects that the graph holds already. */
async function addLateData({ model, readmes, comparison }: ExplorerData): Promise<void> {
  if (comparison) comparison.sides = embedded('sides');
  readmes?.chunks.push(...embedded('readmes').split(' '));
  const late = await unpackJsonLater<[Manifest, Origin | null][]>(embedded('manifests'));
  late.forEach(([manifest, origin], index) => {
    const record = model.packages[index];
    Object.assign(record.packageJson, manifest);
    if (record.origin) Object.assign(record.origin, origin);
  });
}

async function start(): Promise<void> {
  const parsed = new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
  const data = await unpackJsonLater<ExplorerData>(embedded('data'));
  const app = new ExplorerApp({
    setup,
    styles: [{ type: 'style', content: embedded('styles') }],
    logLevel: 'warn',
    inspector: false,
    // The router comes after our views, so Discovery's own query page never sees the address.
    router: false,
    extensions: [defineViews, router],
  });
  app.setLoadingState('success');
  if (data.live) new EventSource('events').addEventListener('message', () => location.reload());

  // The overview needs none of the late data, so it is drawn first. Any other page waits.
  const isOverview = (): boolean => app.pageId === app.defaultPageId;
  const drawn = isOverview();
  if (drawn) await app.setData(data).then(() => app.enforceScheduledRenders());
  await parsed;
  await new Promise((resolve) => setTimeout(resolve));
  await addLateData(data);
  if (!drawn) app.setData(data);
  else if (!isOverview()) app.scheduleRender('page');
  // A package's page would otherwise wait for the libraries that draw its diagram and its README.
  setTimeout(warmUpLayout);
  setTimeout(async () => (await import('./parts/readme.js')).warmUp());
}

start();
