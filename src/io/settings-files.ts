import { objectOf } from '../base/util.js';
import type { Manifest } from '../model/types.js';
import type { ProjectFiles } from './files.js';
import { parseJsonObject } from './json.js';

export type Fields = Record<string, unknown>;

export function readManifest(files: ProjectFiles, folder: string): Manifest | null {
  const file = folder === '.' ? 'package.json' : `${folder}/package.json`;
  const text = files.read(file, 'manifest');
  return text === null ? null : parseJsonObject(text, files.label(file));
}

/** Null if there is no such file, in which case the YAML parser is never loaded. */
export async function readYamlSettings(files: ProjectFiles, file: string): Promise<Fields | null> {
  const text = files.has(file) ? files.read(file, 'settings') : null;
  if (text === null) return null;
  const { parseYaml } = await import('./yaml.js');
  return objectOf(parseYaml(text, files.label(file))[0]);
}
