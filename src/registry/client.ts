import { NOT_CACHED, readCache, writeCache } from './cache.js';
import { RegistryError } from './error.js';
import { createRequest, type Reply, type Request, type RequestOptions } from './http.js';
import { withManifests } from './installable.js';
import { type Form, type Packument, reduce } from './packument.js';
import type { PickRules } from './pick.js';
import { blankPrereleases } from './prereleases.js';
import { type Asker, loadSettings, type NetworkOptions, type RegistrySettings, type Subject } from './settings.js';

/** Its requests fail with a RegistryError. */
export interface Client {
  settings: RegistrySettings;
  request: Request;
  /** `releasesOnly` leaves out untagged prereleases, which can be nine versions in ten. */
  packument(subject: Subject, form: Form, releasesOnly?: boolean): Promise<Packument>;
  /** With what it takes to install each release, as its `details`. */
  installable(subject: Subject, releasesOnly: boolean): Promise<Packument>;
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

function cachedAt(key: string, name: string): Cached | null {
  const entry = readCache<Cached>(key);
  return entry?.packument?.name === name ? entry : null;
}

export async function openClient(asker: Asker, options: NetworkOptions): Promise<Client> {
  const settings = await loadSettings(asker, options);
  const request = createRequest(settings);

  function get(subject: Subject, more: RequestOptions): Promise<Reply> {
    if (!isPackageName(subject.name)) throw new RegistryError('it is not a valid package name');
    return request(settings.routeOf(subject), subject.name.replace('/', '%2f'), more);
  }

  /** Asks whether the cached copy still holds. If not, `cut` takes from the reply what is kept. */
  async function revalidate(
    subject: Subject,
    key: string,
    { accept, releasesOnly }: { accept: string; releasesOnly: boolean },
    cut: (reply: Record<string, unknown>) => Packument,
  ): Promise<Packument> {
    const cached = cachedAt(key, subject.name);
    const headers: Record<string, string> = { accept };
    if (cached?.etag) headers['if-none-match'] = cached.etag;
    else if (cached?.lastModified) headers['if-modified-since'] = cached.lastModified;
    const { json, etag, lastModified } = await get(subject, {
      headers,
      trim: releasesOnly ? blankPrereleases : undefined,
    });
    if (json === null && cached) return cached.packument;
    const packument = cut(json ?? {});
    writeCache(key, { etag, lastModified, packument } satisfies Cached);
    return packument;
  }

  async function inForm(subject: Subject, form: Form, releasesOnly: boolean): Promise<Packument> {
    const { name } = subject;
    const { url } = settings.routeOf(subject);
    const keyOf = (kept: Form, partial = releasesOnly): string => `${url} ${name} ${kept}${partial ? ' releases' : ''}`;
    const cachedAs = (kept: Form, partial = releasesOnly): Cached | null => cachedAt(keyOf(kept, partial), name);
    if (settings.offline) {
      // Without publish times the ages are unknown, but the rest is still an answer.
      for (const kept of [...FORMS.slice(FORMS.indexOf(form)), ...(form === 'times' ? ['short' as const] : [])]) {
        const entry = cachedAs(kept) ?? cachedAs(kept, false);
        if (entry) return entry.packument;
      }
      throw new RegistryError(NOT_CACHED);
    }

    return revalidate(subject, keyOf(form), { accept: form === 'short' ? ABBREVIATED : FULL, releasesOnly }, (reply) =>
      reduce(name, reply, form, releasesOnly),
    );
  }

  async function installable(subject: Subject, releasesOnly: boolean): Promise<Packument> {
    const { name } = subject;
    const key = `${settings.routeOf(subject).url} ${name} installable${releasesOnly ? ' releases' : ''}`;
    if (!settings.offline)
      return revalidate(subject, key, { accept: FULL, releasesOnly }, (reply) =>
        withManifests(reduce(name, reply, 'times', releasesOnly), reply),
      );
    const cached = cachedAt(key, name);
    if (!cached) throw new RegistryError(NOT_CACHED);
    return cached.packument;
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
    installable,
    wholeReply: async (subject) => (await get(subject, { headers: { accept: FULL } })).json ?? {},
    rulesFor: (name) => ({ defaultTag: settings.defaultTag, gate: settings.gateFor(name) }),
  };
}
