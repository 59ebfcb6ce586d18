import type { NetworkOptions } from '../registry/settings.js';

export interface ResolveOptions extends NetworkOptions {
  /** The folder whose registry settings apply. The default is the current one. */
  cwd?: string;
  /** The plain extreme of the range, in place of the version that would be installed. */
  pick?: 'highest' | 'lowest';
}

/** The version that the project's package manager would install for `name@range` or `name@tag`. */
export async function resolve(spec: string, options: ResolveOptions = {}): Promise<string> {
  const { chooseVersion, clientAt, fetchPackument, parsePackageSpec } = await import('../registry/resolve.js');
  const wanted = parsePackageSpec(spec);
  const client = await clientAt(options.cwd ?? '.', options);
  const packument = await fetchPackument(client, wanted.name, 'short', !wanted.spec.includes('-'));
  return chooseVersion(packument, wanted.spec, client.rulesFor(wanted.name), options.pick).version;
}
