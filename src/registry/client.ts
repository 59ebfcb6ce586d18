import { NOT_CACHED, readCache, writeCache } from './cache.js';
import { RegistryError } from './error.js';
import { createRequest, type Reply, type Request, type RequestOptions } from './http.js';
import { type Form, type Packument, reduce } from './packument.js';
import type { PickRules } from './pick.js';
import { type Asker, loadSettings, type NetworkOptions, type RegistrySettings, type Subject } from './settings.js';

/** Its requests fail with a RegistryError. */
export interface Client {
  settings: RegistrySettings;
  request: Request;
  /** `releasesOnly` leaves out untagged prereleases, which can be nine versions in ten. */
  packument(subject: Subject, form: Form, releasesOnly?: boolean): Promise<Packument>;
  /** The registry's full document, past the cache. */
  wholeReply(subject: Subject): Promise<Record<string, unknown>>;
  rulesFor(name: string): PickRules;
}

interface Cached extends Pick<Reply, 'etag' | 'lastModified'> {
  packument: Packument;
}

const ABBREVIATED = 'application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*';
const FULL = 'application/json';
/** Each form holds all that the ones before it do. */
const FORMS: Form[] = ['short', 'times', 'details'];
/** A name becomes a part of an address, so it must be nothing more than a name. */
const NAME = /^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~!*'()-]*$/;

export function isPackageName(name: string): boolean {
  return NAME.test(name);
}

export async function openClient(asker: Asker, options: NetworkOptions): Promise<Client> {
  const settings = await loadSettings(asker, options);
  const request = createRequest(settings);

  function get(subject: Subject, more: RequestOptions): Promise<Reply> {
    if (!isPackageName(subject.name)) throw new RegistryError('it is not a valid package name');
    return request(settings.routeOf(subject), subject.name.replace('/', '%2f'), more);
  }

  async function inForm(subject: Subject, form: Form, releasesOnly: boolean): Promise<Packument> {
    const { name } = subject;
    const { url } = settings.routeOf(subject);
    const keyOf = (kept: Form, partial = releasesOnly): string => `${url} ${name} ${kept}${partial ? ' releases' : ''}`;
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
    const headers: Record<string, string> = { accept: form === 'short' ? ABBREVIATED : FULL };
    if (cached?.etag) headers['if-none-match'] = cached.etag;
    else if (cached?.lastModified) headers['if-modified-since'] = cached.lastModified;
    const { json, etag, lastModified } = await get(subject, { headers });
    if (json === null && cached) return cached.packument;
    const reduced = reduce(name, json ?? {}, form, releasesOnly);
    writeCache(keyOf(form), { etag, lastModified, packument: reduced } satisfies Cached);
    return reduced;
  }

  /** An age gate needs publish times. The short form does if it shows that nothing has changed since the cutoff. */
  async function packument(subject: Subject, form: Form, releasesOnly = false): Promise<Packument> {
    const found = await inForm(subject, form, releasesOnly);
    const gate = form === 'short' ? settings.gateFor(subject.name) : null;
    if (!gate || Date.parse(found.modified ?? '') <= gate.cutoff) return found;
    const hasTimes = Object.values(found.versions ?? {}).some(({ published }) => published);
    return hasTimes ? found : inForm(subject, 'times', releasesOnly);
  }

  return {
    settings,
    request,
    packument,
    wholeReply: async (subject) => (await get(subject, { headers: { accept: FULL } })).json ?? {},
    rulesFor: (name) => ({ defaultTag: settings.defaultTag, gate: settings.gateFor(name) }),
  };
}
