// pnpm also takes a manifest in YAML or JSON5.

import { DepqueryError } from '../../base/errors.js';
import { objectOf } from '../../base/util.js';
import type { ProjectFiles } from '../../io/files.js';
import { checkNesting } from '../../io/limits.js';
import { joinPath } from '../../io/paths.js';
import { readManifest, readYamlSettings } from '../../io/settings-files.js';
import type { Manifest } from '../../model/types.js';

export const OTHER_MANIFESTS = ['package.json5', 'package.yaml'];

async function readJson5(text: string, label: string): Promise<Manifest> {
  const { default: json5 } = await import('json5');
  try {
    return objectOf(json5.parse(text));
  } catch (error) {
    const { lineNumber = 1, columnNumber = 1 } = error as { lineNumber?: number; columnNumber?: number };
    throw new DepqueryError(`${label}:${lineNumber}:${columnNumber}: is not valid JSON5.`);
  }
}

export async function readPnpmManifest(files: ProjectFiles, folder: string): Promise<Manifest | null> {
  const usual = readManifest(files, folder);
  const file = usual
    ? undefined
    : OTHER_MANIFESTS.map((name) => joinPath(folder, name)).find((path) => files.has(path));
  if (file === undefined) return usual;
  const manifest = await (file.endsWith('.yaml')
    ? readYamlSettings(files, file)
    : readJson5(files.read(file, 'manifest') ?? '', files.label(file)));
  checkNesting(manifest, files.label(file));
  return manifest;
}
