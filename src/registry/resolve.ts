import { DepqueryError } from '../base/errors.js';
import { isRange, satisfies, splitSpec } from '../base/versions.js';
import { findProject } from '../collect/project/find.js';
import { type Client, isPackageName, openClient } from './client.js';
import { RegistryError } from './error.js';
import { type Form, type Packument, sortedVersions } from './packument.js';
import { type Picked, type PickRules, pickVersion } from './pick.js';
import type { NetworkOptions } from './settings.js';

/** `npm` is what would be installed: it avoids deprecated and too young versions, and prefers `latest`. */
export type Choice = 'npm' | 'highest' | 'lowest';

/** With the settings of the project at `cwd`, if there is one. */
export async function clientAt(cwd: string, options: NetworkOptions): Promise<Client> {
  const found = await findProject(cwd, { optional: true });
  return openClient(found.project, options);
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
  return client.packument({ name }, form, releasesOnly).catch((error: unknown) => {
    if (!(error instanceof RegistryError)) throw error;
    const { host } = new URL(client.settings.routeOf({ name }).url);
    throw new DepqueryError(
      error.status === 404 ? `No such package "${name}" at ${host}.` : `${name}: ${error.message}.`,
    );
  });
}

export function tooYoungText(name: string, version: string | undefined, { gate }: PickRules): string {
  return `${name}@${version} is held back by age: it is younger than ${gate?.setting} allows.`;
}

export function chooseVersion(
  packument: Packument,
  spec: string,
  rules: PickRules,
  choice: Choice = 'npm',
): Picked & { version: string } {
  const { name, distTags, versions } = packument;
  if (versions === null) throw new DepqueryError(`${name}: the registry's reply lists no versions.`);
  const inRange = (): string[] => sortedVersions(packument).filter((item) => satisfies(item, spec));
  const { version, heldByAge }: Picked =
    choice === 'npm' || !isRange(spec)
      ? pickVersion(packument, spec, choice === 'npm' ? rules : { gate: null })
      : { version: inRange().at(choice === 'highest' ? -1 : 0) ?? null };
  if (version) return { version, heldByAge };
  if (heldByAge)
    throw new DepqueryError(`No version of ${name}@${spec} is old enough. ${tooYoungText(name, heldByAge, rules)}`);
  const tags = isRange(spec) ? '' : ` Its tags are ${Object.keys(distTags ?? {}).join(', ') || 'unknown'}.`;
  throw new DepqueryError(
    `No version matches ${name}@${spec}.${tags || (distTags?.latest ? ` The latest is ${distTags.latest}.` : '')}`,
  );
}
