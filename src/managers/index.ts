import type { Advice } from '../../prepare/advice.js';
import type { Meta, Model } from '../model/types.js';
import { bun } from './bun/index.js';
import { deno } from './deno/index.js';
import { npm } from './npm/index.js';
import { pnpm } from './pnpm/index.js';
import { rush } from './rush/index.js';
import type { Manager } from './types.js';
import { unknownManager } from './unknown.js';
import { yarnBerry } from './yarn-berry/index.js';
import { yarnClassic } from './yarn-classic/index.js';

/** Where a project has the files of several, the first one here counts. */
export const MANAGERS: Manager[] = [pnpm, rush, bun, yarnBerry, yarnClassic, npm, deno];

export function managerOf({ packageManager, yarnEdition, driver }: Meta): Manager {
  const named = MANAGERS.filter((manager) => manager.name === packageManager && manager.driver === driver);
  return named.find((manager) => manager.yarnEdition === yarnEdition) ?? named.at(0) ?? unknownManager;
}

export function adviceFor(model: Model): Advice {
  return managerOf(model.meta).advice(model);
}
