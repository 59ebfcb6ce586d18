import { objectOf } from '../base/util.js';
import type { Manifest } from '../model/types.js';
import type { ProjectFiles } from './files.js';
import { parseJsonObject } from './json.js';
import { yamlDocuments } from './plain-yaml.js';

export type Fields = Record<string, unknown>;

export function readManifest(files: ProjectFiles, folder: string): Manifest | null {
  const file = folder === '.' ? 'package.json' : `${folder}/package.json`;
  const text = files.read(file, 'manifest');
  return text === null ? null : parseJsonObject(text, files.label(file));
}

/** JSON with comments. Null if there is no such file. */
export function readJsonSettings(files: ProjectFiles, file: string): Fields | null {
  const text = files.has(file) ? files.read(file, 'settings') : null;
  return text === null ? null : parseJsonObject(text, files.label(file), { lenient: true });
}

/** One setting of the project's own .npmrc, without loading npm's libraries. */
export function npmrcValue(files: ProjectFiles, key: string): string | undefined {
  const text = files.has('.npmrc') ? files.read('.npmrc', 'settings') : null;
  const lines = [...(text ?? '').matchAll(new RegExp(`^\\s*${key}[ \\t]*(?:=[ \\t]*["']?([^\\s"';#]*)|\\r?$)`, 'gm'))];
  // A key alone means true.
  return lines.length > 0 ? (lines[lines.length - 1][1] ?? 'true') : undefined;
}

/** Null if there is no such file, in which case the YAML parser is never loaded. */
export async function readYamlSettings(files: ProjectFiles, file: string): Promise<Fields | null> {
  const text = files.has(file) ? files.read(file, 'settings') : null;
  if (text === null) return null;
  return objectOf((await yamlDocuments(text, files.label(file)))[0]);
}
