import { DepqueryError } from '../base/errors.js';
import { isObject } from '../base/util.js';
import { findProject } from '../collect/project/find.js';
import { parseJsonObject } from '../io/json.js';
import { readText } from '../io/text.js';
import type { Project } from '../managers/types.js';
import { settingsFaults } from '../model/settings-faults.js';
import type { SavedQuery, Settings, WrittenSettings } from '../model/types.js';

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
  const text = readText(file, 'settings file');
  if (text === null) throw new DepqueryError(`${file}: no such file.`);
  return { label: file, value: parseJsonObject(text, file, { lenient: true }) };
}

export function checkedSettings({ label, value }: SettingsSource): Settings {
  const faults = settingsFaults(value);
  if (faults.length > 0) throw new DepqueryError(faults.map((fault) => `${label}: ${fault}`).join('\n       '));
  const { rules = [], queries = {}, favorites = [], excludeWorkspaces = [] } = value as WrittenSettings;
  const saved = Object.entries(queries).map(([name, item]): SavedQuery => {
    const { query, description = null } = typeof item === 'string' ? { query: item } : item;
    return { name, description, query };
  });
  return { rules, queries: saved, favorites, excludeWorkspaces };
}

/** From `config` if it is given, else from the project at `cwd`. */
export async function readSettings({ cwd = '.', config }: { cwd?: string; config?: string }): Promise<Settings> {
  const found =
    config === undefined ? findSettings((await findProject(cwd, { optional: true })).project) : settingsIn(config);
  return checkedSettings(found ?? { label: SETTINGS_FILE, value: {} });
}
