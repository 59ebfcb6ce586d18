import type { Manager } from '../managers/types.js';
import { NOT_CACHED, readCache, writeCache } from './cache.js';
import { RegistryError } from './error.js';
import { createRequest, type Reply, type Request } from './http.js';
import { type Form, type Packument, reduce } from './packument.js';
import { loadSettings, type NetworkOptions, type RegistrySettings } from './settings.js';

export interface Client {
  settings: RegistrySettings;
  request: Request;
  /** Fails with a RegistryError. `releasesOnly` leaves out untagged prereleases, which can be nine versions in ten. */
  packument(name: string, form: Form, releasesOnly?: boolean): Promise<Packument>;
}

interface Cached extends Omit<Reply, 'json'> {
  packument: Packument;
}

const ABBREVIATED = 'application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*';
/** Each form holds all that the ones before it do. */
const FORMS: Form[] = ['short', 'times', 'details'];
/** A name becomes a part of an address, so it must be nothing more than a name. */
const NAME = /^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~!*'()-]*$/;

export function isPackageName(name: string): boolean {
  return NAME.test(name);
}

export async function openClient(root: string, manager: Manager, options: NetworkOptions): Promise<Client> {
  const settings = await loadSettings(root, manager, options);
  const request = createRequest(settings);

  async function packument(name: string, wanted: Form, releasesOnly = false): Promise<Packument> {
    if (!isPackageName(name)) throw new RegistryError('it is not a valid package name');
    // npm's `before` setting picks by publish time.
    const form = wanted === 'short' && settings.npmOptions.before ? 'times' : wanted;
    const registry = settings.registryOf(name);
    const keyOf = (kept: Form, partial = releasesOnly): string =>
      `${registry} ${name} ${kept}${partial ? ' releases' : ''}`;
    const cachedAs = (kept: Form, partial = releasesOnly): Cached | null => {
      const entry = readCache<Cached>(keyOf(kept, partial));
      return entry?.packument?.name === name ? entry : null;
    };
    if (settings.offline) {
      // Without publish times the ages are unknown, but the rest is still an answer.
      for (const kept of [...FORMS.slice(FORMS.indexOf(form)), ...(form === 'times' ? ['short' as const] : [])]) {
        const entry = cachedAs(kept) ?? cachedAs(kept, false);
        if (entry) return entry.packument;
      }
      throw new RegistryError(NOT_CACHED);
    }

    const cached = cachedAs(form);
    const headers: Record<string, string> = { accept: form === 'short' ? ABBREVIATED : 'application/json' };
    if (cached?.etag) headers['if-none-match'] = cached.etag;
    else if (cached?.lastModified) headers['if-modified-since'] = cached.lastModified;
    const { json, etag, lastModified } = await request(registry, name.replace('/', '%2f'), {
      headers,
      latin1: form !== 'details',
    });
    if (json === null && cached) return cached.packument;
    const reduced = reduce(name, json ?? {}, form, releasesOnly);
    writeCache(keyOf(form), { etag, lastModified, packument: reduced } satisfies Cached);
    return reduced;
  }
  return { settings, request, packument };
}
