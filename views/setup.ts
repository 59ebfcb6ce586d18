import type { SetupMethods } from '@discoveryjs/discovery/lib/main/model.d.ts';
import { methods } from '../prepare/methods/index.js';
import { openExplorer } from './core/explorer.js';
import { defineMarkers } from './core/markers.js';

export default function setup({ setPrepare, addQueryMethods, defineObjectMarker }: SetupMethods): void {
  addQueryMethods(methods);
  defineMarkers(defineObjectMarker);
  setPrepare(openExplorer);
}
