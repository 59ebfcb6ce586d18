import type { SetupMethods } from '@discoveryjs/discovery/lib/main/model.d.ts';
import { methods } from '../prepare/methods/index.js';
import { openExplorer } from './core/explorer.js';

export default function setup({ setPrepare, addQueryMethods }: SetupMethods): void {
  addQueryMethods(methods);
  setPrepare(openExplorer);
}
