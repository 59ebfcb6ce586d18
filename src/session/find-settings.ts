// Where the settings are. This is apart from checking them, since every command looks for them.

import { statSync } from 'node:fs';
import { DepqueryError } from '../base/errors.js';
import { isObject } from '../base/util.js';
import { parseJsonObject } from '../io/json.js';
import { readText } from '../io/text.js';
import type { Project } from '../managers/types.js';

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

/** A pipe can be read only once, and several parts of a command look at the settings. */
const pipedTexts = new Map<string, string>();

function readNamedFile(config: string): string {
  const text = pipedTexts.get(config) ?? readText(config, 'settings', config, true);
  if (text === null) throw new DepqueryError(`${config}: no such file.`);
  if (!statSync(config, { throwIfNoEntry: false })?.isFile()) pipedTexts.set(config, text);
  return text;
}

/** From `config` if it is given, else from the project. */
export function settingsFor(project: Project | null, config: string | undefined): SettingsSource | null {
  if (config === undefined) return project && findSettings(project);
  return { label: config, value: parseJsonObject(readNamedFile(config), config, { lenient: true }) };
}
