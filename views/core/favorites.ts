// Favorites are names: those in the settings, plus and minus what the stars in this browser say.
import { objectOf } from '../../src/base/util.js';
import type { Explorer } from './explorer.js';

const changes = new EventTarget();
/** Stands in where the browser refuses storage. */
let inMemory: Record<string, unknown> = {};

function keyOf({ whole }: Explorer): string {
  return `depquery:favorites:${whole.root.name ?? ''}`;
}

function stars(explorer: Explorer): Record<string, unknown> {
  try {
    return objectOf(JSON.parse(localStorage.getItem(keyOf(explorer)) ?? '{}'));
  } catch {
    return inMemory;
  }
}

export function favoritesOf(explorer: Explorer): string[] {
  const all = { ...Object.fromEntries(explorer.favorites.map((name) => [name, true])), ...stars(explorer) };
  return Object.keys(all)
    .filter((name) => all[name])
    .sort();
}

export function setFavorite(explorer: Explorer, name: string, starred: boolean): void {
  inMemory = { ...stars(explorer), [name]: starred };
  try {
    localStorage.setItem(keyOf(explorer), JSON.stringify(inMemory));
  } catch {
    // It then lasts until the page is closed.
  }
  changes.dispatchEvent(new Event('change'));
}

export function onFavoritesChange(listener: () => void): void {
  changes.addEventListener('change', listener);
}
