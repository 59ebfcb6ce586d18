// A field whose topic the model lacks is a getter that throws MissingData.
import type { Topic } from '../../src/model/topics.js';
import { ALL_TOPICS, TOPICS } from '../../src/model/topics.js';
import type { PackageRecord, RegistryRecord } from '../../src/model/types.js';
import { unrecordedGap } from './gaps.js';
import { INTERNALS } from './internals.js';
import { MissingData, need, noteGap } from './topics.js';
import type { Graph, Internals, Package } from './types.js';
import { isOwn } from './walk.js';

/** A lockfile may lack these for what it lists, but the project's own manifests are always read. */
const KNOWN_FOR_OWN: Topic[] = ['manifests', 'licenses', 'engines'];

const REGISTRY_FIELDS = ALL_TOPICS.flatMap((topic) =>
  (TOPICS[topic].registryFields ?? []).map((field) => ({ field, topic })),
);

interface Prototypes {
  forOwn: object;
  forInstalled: object;
  topicFields: (keyof PackageRecord)[];
}

function prototypeGuarding(topics: Topic[], internals: Internals): object {
  const prototype = Object.defineProperty({}, INTERNALS, { value: internals });
  for (const topic of topics) {
    const guard: PropertyDescriptor = {
      // Spreading a package then collects what is on disk, and leaves out what cannot be had.
      enumerable: internals.host.offers?.(topic) ?? false,
      get(this: Package): never {
        // The project's own imports take a moment to read, and everybody's take many seconds.
        throw new MissingData(topic === 'imports' && isOwn(this) ? 'ownImports' : topic, internals.model.meta);
      },
    };
    for (const field of TOPICS[topic].fields ?? []) Object.defineProperty(prototype, field, guard);
  }
  return prototype;
}

export function guardedPrototypes(internals: Internals): Prototypes {
  const { collected } = internals.model.meta;
  const absent = ALL_TOPICS.filter((topic) => !collected[topic]);
  const knownForOwn = [...KNOWN_FOR_OWN, ...(collected.ownImports ? ['imports'] : [])];
  return {
    forOwn: prototypeGuarding(
      absent.filter((topic) => !knownForOwn.includes(topic)),
      internals,
    ),
    forInstalled: prototypeGuarding(absent, internals),
    topicFields: Object.values(TOPICS).flatMap(({ fields }) => fields ?? []),
  };
}

/** Reading a field that this one package lacks gives null, and leaves a gap in the answer. */
export function guardUnrecorded(graph: Graph, pkg: Package, topics: string[]): void {
  for (const topic of ALL_TOPICS.filter((item) => topics.includes(item) && graph.meta.collected[item])) {
    for (const field of TOPICS[topic].fields ?? []) {
      Object.defineProperty(pkg, field, {
        get() {
          noteGap(graph, unrecordedGap(pkg, topic));
          // Analyses walk `engines`, so that stays an object.
          return field === 'engines' ? {} : null;
        },
      });
    }
  }
}

/** A package's `registry` is made of several topics, so each of its fields asks for its own. */
export function guardedRegistry(graph: Graph, record: RegistryRecord): RegistryRecord {
  const guarded = { ...record };
  for (const { field, topic } of REGISTRY_FIELDS) {
    Object.defineProperty(guarded, field, {
      get() {
        need(graph, topic);
        return record[field];
      },
    });
  }
  return guarded;
}

/**
 * jora does not look at prototypes, so a query meets a guard only once it is on the package itself.
 * Doing that for every guard would take longer than most queries, hence only for the fields it `mayRead`.
 */
export function exposeGuards({ packages }: Graph, mayRead: (field: string) => boolean): void {
  const guardsOf = new Map<object, [string, PropertyDescriptor][]>();
  for (const pkg of packages) {
    const prototype = Object.getPrototypeOf(pkg);
    let guards = guardsOf.get(prototype);
    if (!guards) {
      guards = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([field]) => mayRead(field));
      guardsOf.set(prototype, guards);
    }
    for (let at = 0; at < guards.length; at++) Object.defineProperty(pkg, guards[at][0], guards[at][1]);
  }
}
