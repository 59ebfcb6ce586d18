import { DepqueryError } from '../../prepare/errors.js';
import { isObject, objectOf, stringsOf } from '../../prepare/util.js';
import { findProject } from '../collect/project/find.js';
import type { Project } from '../collect/project/load.js';
import { parseJsonObject } from '../model/json.js';
import type { Rule, SavedQuery, Settings } from '../model/settings-types.js';
import { readText } from '../model/text.js';
import { settingsFaults } from './validate.js';

export const SETTINGS_FILE = 'depquery.config.json';

export interface SettingsSource {
  label: string;
  value: Record<string, unknown>;
}

export function findSettings({ files, manifest }: Project): SettingsSource | null {
  const label = files.label(SETTINGS_FILE);
  const text = files.read(SETTINGS_FILE, 'settings');
  const embedded = manifest?.depquery;
  const inManifest = `${files.label('package.json')} ("depquery")`;
  if (text !== null && embedded !== undefined)
    throw new DepqueryError(`${label} and ${inManifest} both hold settings. Keep one.`);
  if (text !== null) return { label, value: parseJsonObject(text, label, { lenient: true }) };
  if (embedded === undefined) return null;
  if (!isObject(embedded)) throw new DepqueryError(`${inManifest}: must be an object.`);
  return { label: inManifest, value: embedded };
}

function settingsIn(file: string): SettingsSource {
  const text = readText(file, 'settings');
  if (text === null) throw new DepqueryError(`${file}: no such file.`);
  return { label: file, value: parseJsonObject(text, file, { lenient: true }) };
}

/** From `config` if it is given, else from the project at `cwd`. */
export async function readSettings({ cwd = '.', config }: { cwd?: string; config?: string }): Promise<Settings> {
  const found =
    config === undefined ? findSettings((await findProject(cwd, { optional: true })).project) : settingsIn(config);
  const value = found?.value ?? {};
  const faults = settingsFaults(value);
  if (faults.length > 0) throw new DepqueryError(faults.map((fault) => `${found?.label}: ${fault}`).join('\n       '));
  const queries = Object.entries(objectOf(value.queries)).map(([name, saved]) => ({
    name,
    description: null,
    ...(typeof saved === 'string' ? { query: saved } : objectOf(saved)),
  }));
  return {
    rules: (value.rules ?? []) as Rule[],
    queries: queries as SavedQuery[],
    favorites: stringsOf(value.favorites),
  };
}
