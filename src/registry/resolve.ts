import { DepqueryError } from '../base/errors.js';
import { isRange, satisfies, splitSpec } from '../base/versions.js';
import { findProject } from '../collect/project/find.js';
import { type Client, isPackageName, openClient } from './client.js';
import { RegistryError } from './error.js';
import { type Form, type Packument, pickVersion, sortedVersions } from './packument.js';
import type { NetworkOptions } from './settings.js';

/** `npm` is what npm would install, which avoids deprecated versions and prefers `latest`. */
export type Choice = 'npm' | 'highest' | 'lowest';

/** With the settings of the project at `cwd`, if there is one. */
export async function clientAt(cwd: string, options: NetworkOptions): Promise<Client> {
  const found = await findProject(cwd, { optional: true });
  return openClient(found.project.root, found.project.manager, options);
}

/** `name`, `name@range`, `name@tag` or an alias, `key@npm:name@range`. */
export function parsePackageSpec(written: string): { name: string; spec: string } {
  const { name, range } = splitSpec(written.replace(/^(@?[^@]+@)?npm:/, ''));
  const spec = range?.trim() || '*';
  if (!isPackageName(name) || /[:/]/.test(spec))
    throw new DepqueryError(`"${written}" is not a package name with a range or a tag.`);
  return { name, spec };
}

export async function fetchPackument(
  client: Client,
  name: string,
  form: Form,
  releasesOnly = false,
): Promise<Packument> {
  return client.packument(name, form, releasesOnly).catch((error: unknown) => {
    if (!(error instanceof RegistryError)) throw error;
    const { host } = new URL(client.settings.registryOf(name));
    throw new DepqueryError(
      error.status === 404 ? `No such package "${name}" at ${host}.` : `${name}: ${error.message}.`,
    );
  });
}

export function chooseVersion(client: Client, packument: Packument, spec: string, choice: Choice = 'npm'): string {
  const { name, distTags, versions } = packument;
  if (versions === null) throw new DepqueryError(`${name}: the registry's reply lists no versions.`);
  const version =
    choice === 'npm' || !isRange(spec)
      ? pickVersion(packument, spec, client.settings.npmOptions)
      : sortedVersions(packument)
          .filter((item) => satisfies(item, spec))
          .at(choice === 'highest' ? -1 : 0);
  if (version) return version;
  const tags = isRange(spec) ? '' : ` Its tags are ${Object.keys(distTags ?? {}).join(', ') || 'unknown'}.`;
  throw new DepqueryError(
    `No version matches ${name}@${spec}.${tags || (distTags?.latest ? ` The latest is ${distTags.latest}.` : '')}`,
  );
}
