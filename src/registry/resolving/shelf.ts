// The registry's documents for one plan. Each is fetched once, and is then at hand without waiting.

import pLimit from 'p-limit';
import { keyOfSubject } from '../../../prepare/registry/origin.js';
import { DepqueryError } from '../../base/errors.js';
import { plural } from '../../base/format.js';
import type { Progress } from '../../collect/types.js';
import type { Client } from '../client.js';
import type { RegistryError } from '../error.js';
import { CONCURRENCY } from '../http.js';
import type { Packument, Release } from '../packument.js';
import { releaseAt } from '../packument.js';
import { pickVersion } from '../pick.js';
import type { Subject } from '../settings.js';

export interface Shelf {
  /** `specs` are the ranges and versions that will be looked for: prereleases are kept only if one of them has some. */
  load(subject: Subject, specs?: (string | null)[]): Promise<void>;
  /** What was loaded, or why it could not be. */
  get(subject: Subject): Packument | string;
  /** The release that the package manager would take from the registry, or why there is none. */
  pick(subject: Subject, spec: string, ignoresAge?: boolean): Release | string;
  /** Why a look-up failed, by name. A name that the registry does not have is an answer, and is not listed. */
  failures: Map<string, string>;
  client: Client;
}

export function createShelf(client: Client, ignoresEngines: boolean, progress: Progress): Shelf {
  const loading = new Map<string, Promise<void>>();
  const loaded = new Map<string, Packument | string>();
  const picks = new Map<string, Release | string>();
  const failures = new Map<string, string>();
  const limit = pLimit(CONCURRENCY);
  const wholeKey = (subject: Subject): string => `${keyOfSubject(subject)} with prereleases`;

  async function fetchOne(subject: Subject, key: string, releasesOnly: boolean): Promise<void> {
    try {
      loaded.set(key, await client.installable(subject, releasesOnly));
    } catch (error) {
      if (!(error instanceof DepqueryError)) throw error;
      loaded.set(key, error.message);
      if ((error as RegistryError).status !== 404) failures.set(subject.name, error.message);
    }
    progress(`Asking the registry: ${plural(loaded.size, 'package')}`);
  }

  function load(subject: Subject, specs: (string | null)[] = []): Promise<void> {
    const releasesOnly = !specs.some((spec) => /\d-\w/.test(spec ?? ''));
    const key = releasesOnly ? keyOfSubject(subject) : wholeKey(subject);
    const started = loading.get(wholeKey(subject)) ?? loading.get(key) ?? limit(fetchOne, subject, key, releasesOnly);
    loading.set(key, started);
    return started;
  }

  const get = (subject: Subject): Packument | string =>
    loaded.get(wholeKey(subject)) ?? loaded.get(keyOfSubject(subject)) ?? 'it was not looked up';

  function pickAnew(subject: Subject, spec: string, ignoresAge: boolean): Release | string {
    const packument = get(subject);
    if (typeof packument === 'string') return packument;
    const rules = { ...client.rulesFor(subject.name), ignoresEngines, ...(ignoresAge && { gate: null }) };
    const { version, heldByAge } = pickVersion(packument, spec, rules);
    const young = `${heldByAge} is younger than ${rules.gate?.setting} allows`;
    return releaseAt(packument, version) ?? (heldByAge ? young : `no release matches "${spec}"`);
  }

  function pick(subject: Subject, spec: string, ignoresAge = false): Release | string {
    const key = `${keyOfSubject(subject)} ${spec} ${ignoresAge}`;
    const picked = picks.get(key) ?? pickAnew(subject, spec, ignoresAge);
    picks.set(key, picked);
    return picked;
  }

  return { load, get, pick, failures, client };
}
