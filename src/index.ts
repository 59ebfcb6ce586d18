// The library. Whatever is exported here is kept working in every later release.

import { isGraph } from '../prepare/graph/internals.js';
import type { Scope } from '../prepare/graph/scope.js';
import type { Graph } from '../prepare/graph/types.js';
import { prepareGraph } from '../prepare/index.js';
import { toPlain } from '../prepare/query/plain.js';
import { compileQuery } from '../prepare/query/run.js';
import { openSession } from './collect/session.js';
import { readProject } from './collect/source.js';
import type { Model, Topic } from './model/types.js';
import { validateModel } from './model/validate.js';
import type { NetworkOptions } from './registry/settings.js';

export { DepqueryError } from '../prepare/errors.js';
export type { Edge, Graph, Package } from '../prepare/graph/types.js';
export type { EdgeRecord, Model, PackageRecord } from './model/types.js';

export interface CollectOptions extends NetworkOptions {
  /** A folder in the project. The default is the current one. */
  cwd?: string;
  /** Read the lockfile (true) or the install (false). The default is the lockfile only when nothing is installed. */
  lockfile?: boolean;
  /** Measure files. The default is true. */
  sizes?: boolean;
  readmes?: boolean;
  /** Parse every package's source for its imports. */
  imports?: boolean;
  /** Add registry data. What could not be fetched has its reason in the package's `registry`. */
  online?: boolean;
}

/** Reads a project into a model, which is plain JSON. From inside a workspace, it reads the whole monorepo. */
export async function collect(options: CollectOptions = {}): Promise<Model> {
  const { cwd = '.', lockfile, sizes = true, readmes, imports, online, registry, offline } = options;
  const session = openSession(await readProject({ cwd, lockfile }), { network: { cwd, registry, offline } });
  const wanted: Partial<Record<Topic, boolean>> = { entries: true, sizes, readmes, imports, registry: online };
  await session.collect((Object.keys(wanted) as Topic[]).filter((topic) => wanted[topic]));
  return session.source.model;
}

/** Checks a model and links it into the graph that queries see. The model is not changed. */
export function prepare(model: Model, scope: Scope = {}): Graph {
  return prepareGraph(validateModel(model, 'model'), scope);
}

/** Runs a jora query. The result is the JSON that `depquery query` prints. */
export function query<Result = unknown>(
  data: Model | Graph,
  text: string,
  variables: Record<string, unknown> = {},
): Result {
  return toPlain(compileQuery(text, variables)(isGraph(data) ? data : prepare(data as Model)).value) as Result;
}

export interface ResolveOptions extends NetworkOptions {
  /** The folder whose registry settings apply. The default is the current one. */
  cwd?: string;
  /** The plain extreme of the range, in place of the version npm would install. */
  pick?: 'highest' | 'lowest';
}

/** The version npm would install for `name@range` or `name@tag`. */
export async function resolve(spec: string, options: ResolveOptions = {}): Promise<string> {
  const { chooseVersion, clientAt, fetchPackument, parsePackageSpec } = await import('./registry/resolve.js');
  const wanted = parsePackageSpec(spec);
  const client = await clientAt(options.cwd ?? '.', options);
  return chooseVersion(
    client,
    await fetchPackument(client, wanted.name, 'short', !wanted.spec.includes('-')),
    wanted.spec,
    options.pick,
  );
}
