// The imports of one package. This runs in any thread.

import { posix } from 'node:path';
import { objectOf } from '../../base/util.js';
import { SIZE_LIMITS } from '../../io/limits.js';
import { causeOf } from '../../io/text.js';
import type { ImportRecord, Manifest, Warning } from '../../model/types.js';
import { fileLookup } from '../contents/lookup.js';
import type { PackageStore } from '../types.js';
import { entryFiles, RUNTIME_EXTENSIONS, targetsIn } from './entry-files.js';
import { findImports, lineAt, SOURCE_FILE } from './parse.js';
import { declaredModules, virtualMocks } from './provided.js';
import { packageNameOf } from './specifier.js';

export interface ScanTarget {
  path: string;
  manifest: Manifest;
  /** The names it may import, its own included. */
  declared: string[];
  /** The files to read. Without them, imports are followed from the package's entry points. */
  sources?: string[];
}

export interface Sighting extends Pick<ImportRecord, 'name' | 'specifier' | 'file' | 'line'> {
  inTry: boolean;
  typeOnly: boolean;
  lazy: boolean;
}

export interface Scan {
  path: string;
  sightings: Sighting[];
  /** The modules that its source makes up, with `declare module` or a mock. */
  modules: string[];
  warnings: Warning[];
}

/** What `#name` stands for in the manifest's `imports`. */
function mappedTargets({ imports }: Manifest, specifier: string): string[] {
  return Object.entries(objectOf(imports)).flatMap(([key, value]) => {
    const [before, after] = key.split('*');
    if (after === undefined) return key === specifier ? targetsIn(value) : [];
    if (!specifier.startsWith(before) || !specifier.endsWith(after)) return [];
    return targetsIn(value).map((target) =>
      target.replaceAll('*', specifier.slice(before.length, specifier.length - after.length)),
    );
  });
}

export function scanPackage(store: PackageStore, { path, manifest, declared, sources }: ScanTarget): Scan {
  const scan: Scan = { path, sightings: [], modules: [], warnings: [] };
  const lookup = fileLookup(store, path);
  const allowed = new Set(declared);
  const isUndeclared = (specifier: string): boolean =>
    !allowed.has(packageNameOf(specifier) ?? '') && packageNameOf(specifier) !== null;
  const files = new Set(sources ?? entryFiles(manifest, lookup));
  const follow = (file: string): void => {
    const found = sources ? null : lookup.find(file, RUNTIME_EXTENSIONS);
    // Packages nested in it resolve through their own node_modules.
    if (found !== null && !found.includes('node_modules/')) files.add(found);
  };

  for (const file of files) {
    const isScript = posix.extname(file) === '';
    if (!sources && (!(SOURCE_FILE.test(file) || isScript) || /\.d\.[cm]?ts$/.test(file))) continue;
    try {
      const text = store.read(path, file, SIZE_LIMITS['source file']) ?? '';
      if (isScript && !/^#!.*\bnode\b/.test(text)) continue;
      if (sources) scan.modules.push(...declaredModules(text), ...virtualMocks(text));
      for (const { specifier, offset, inTry, typeOnly, lazy, loads } of findImports(
        isScript ? `${file}.js` : file,
        text,
        isUndeclared,
      )) {
        const name = packageNameOf(specifier);
        if (name !== null)
          scan.sightings.push({ name, specifier, file, line: lineAt(text, offset), inTry, typeOnly, lazy });
        else if (!loads || typeOnly) continue;
        else if (specifier.startsWith('.')) follow(posix.join(posix.dirname(file), specifier));
        else if (specifier.startsWith('#'))
          mappedTargets(manifest, specifier)
            .filter((target) => target.startsWith('.'))
            .forEach(follow);
      }
    } catch (error) {
      scan.warnings.push({
        path: posix.join(path, file),
        message: `cannot be parsed (${causeOf(error)}), so its imports are unknown`,
      });
    }
  }
  return scan;
}
