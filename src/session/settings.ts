import { DepqueryError } from '../base/errors.js';
import { findProject } from '../collect/project/find.js';
import { settingsFaults } from '../model/settings-faults.js';
import type { SavedQuery, Settings, WrittenSettings } from '../model/types.js';
import type { SettingsSource } from './find-settings.js';
import { SETTINGS_FILE, settingsFor } from './find-settings.js';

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
export async function settingsSource({
  cwd = '.',
  config,
}: {
  cwd?: string;
  config?: string;
}): Promise<SettingsSource> {
  const found = settingsFor(config === undefined ? (await findProject(cwd, { optional: true })).project : null, config);
  return found ?? { label: SETTINGS_FILE, value: {} };
}

export async function readSettings(options: { cwd?: string; config?: string }): Promise<Settings> {
  return checkedSettings(await settingsSource(options));
}
