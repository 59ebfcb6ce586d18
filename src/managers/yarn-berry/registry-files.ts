// Yarn's settings as one object: every .yarnrc.yml from the home folder down to the project, then the environment.

import { join, resolve } from 'node:path';
import { isObject, objectOf, own, unique } from '../../base/util.js';
import type { Fields } from '../../io/settings-files.js';
import { expand, foldersDownTo, listOf, readEnvFile, readYamlFile, variablesUnder } from '../common/setting-values.js';
import type { Environment, NetworkContext } from '../network.js';

/** Objects merge at every depth and lists are joined, unless the later one says `onConflict: reset`. */
function merge(earlier: unknown, later: unknown): unknown {
  if (Array.isArray(later)) return Array.isArray(earlier) ? [...earlier, ...later] : later;
  if (!isObject(later)) return later;
  const { onConflict, ...fields } = later;
  const base = /reset$/i.test(String(onConflict)) ? undefined : earlier;
  if (onConflict !== undefined && 'value' in fields) return merge(base, fields.value);
  const merged = Object.entries(fields).map(([key, value]) => [key, merge(own(objectOf(base), key), value)]);
  return { ...objectOf(base), ...Object.fromEntries(merged) };
}

/** Expands the variables. A path counts from the folder of the file that has it. */
function settle(value: unknown, key: string, folder: string, env: Environment): unknown {
  if (Array.isArray(value)) return value.map((item) => settle(item, key, folder, env));
  if (isObject(value))
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, settle(item, name, folder, env)]));
  if (typeof value !== 'string') return value;
  return /FilePath$|^injectEnvironmentFiles$/.test(key) ? resolve(folder, expand(value, env)) : expand(value, env);
}

/** `YARN_NPM_AUTH_TOKEN` sets `npmAuthToken`. */
function variables(env: Environment): Fields {
  const keyOf = (name: string): string => name.toLowerCase().replace(/_+(.)/g, (_, letter) => letter.toUpperCase());
  const isList = (key: string): boolean => key === 'npmPreapprovedPackages' || key === 'injectEnvironmentFiles';
  return Object.fromEntries(
    variablesUnder('yarn_', env).map(([name, value]) => [keyOf(name), isList(keyOf(name)) ? value.split(',') : value]),
  );
}

export async function readYarnSettings({ project, home, env }: NetworkContext): Promise<Fields> {
  const fromEnv = variables(env);
  const above = foldersDownTo(project.root);
  const files = await Promise.all(
    unique([...(above.includes(home) ? [] : [home]), ...above]).map(async (folder) => {
      const name = above.includes(folder) ? String(fromEnv.rcFilename ?? '.yarnrc.yml') : '.yarnrc.yml';
      return { folder, fields: await readYamlFile(join(folder, name)) };
    }),
  );
  const settingsWith = (known: Environment): Fields => ({
    ...objectOf(files.map(({ folder, fields }) => settle(fields, '', folder, known)).reduce(merge)),
    ...objectOf(settle(fromEnv, '', project.root, known)),
  });

  const injected = { ...env };
  for (const file of listOf(settingsWith(env).injectEnvironmentFiles ?? join(project.root, '.env.yarn')))
    for (const [name, value = ''] of Object.entries(readEnvFile(file.replace(/\?$/, ''))))
      injected[name] = expand(value, injected);
  return settingsWith(injected);
}
