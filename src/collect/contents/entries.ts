// `entry`, `moduleType`, `licenseFile` and `installScripts`: the facts that need a look at a package's folder.

import { isObject, objectOf } from '../../base/util.js';
import type { Layer } from '../../model/layers.js';
import type { Manifest, ModuleType } from '../../model/types.js';
import type { FileContext } from '../types.js';
import { type FileLookup, fileLookup } from './lookup.js';

const TYPES_FILE = /\.d\.[cm]?ts$/;

function mainExport(exports: unknown): unknown {
  return isObject(exports) && Object.keys(exports).some((key) => key.startsWith('.')) ? exports['.'] : exports;
}

/** The file that Node picks from an `exports` value under `import` or `require`. */
function exportTarget(target: unknown, condition: string): string | null {
  if (typeof target === 'string') return target;
  const options = Array.isArray(target)
    ? target
    : Object.entries(objectOf(target)).flatMap(([key, value]) =>
        ['node', 'default', condition].includes(key) ? [value] : [],
      );
  return options.map((option) => exportTarget(option, condition)).find((file) => file !== null) ?? null;
}

function entryOf({ exports, main }: Manifest, files: FileLookup): string | null {
  if (exports === undefined || exports === null)
    return (typeof main === 'string' && files.find(main)) || files.find('.');
  const target = exportTarget(mainExport(exports), 'require') ?? exportTarget(mainExport(exports), 'import');
  return target === null ? null : files.find(target, []);
}

function moduleTypeOf(manifest: Manifest, entry: string | null, files: FileLookup): ModuleType {
  const formats = new Set<ModuleType>();
  const add = (file: string, condition: string | null): void => {
    if (TYPES_FILE.test(file)) formats.add('types');
    else if (/\.m[jt]s$/.test(file)) formats.add('esm');
    else if (/\.(c[jt]s|node)$/.test(file)) formats.add('cjs');
    else if (/\.[jt]sx?$|\*$|(^|\/)[^./]+$/.test(file)) {
      // A build for `import` or `require` usually has its own package.json that sets its type.
      if (condition === null) formats.add(manifest.type === 'module' ? 'esm' : 'cjs');
      else formats.add(condition === 'require' ? 'cjs' : 'esm');
    }
  };
  const visit = (target: unknown, condition: string | null): void => {
    if (typeof target === 'string') add(target, condition);
    else if (typeof target === 'object' && target !== null) {
      for (const [key, value] of Object.entries(target)) {
        if (key !== 'browser') visit(value, ['import', 'module', 'require'].includes(key) ? key : condition);
      }
    }
  };

  if (manifest.exports) visit(mainExport(manifest.exports) ?? manifest.exports, null);
  else {
    if (entry !== null) add(entry, null);
    if (typeof manifest.module === 'string') formats.add('esm');
  }
  if (formats.has('esm')) return formats.has('cjs') ? 'dual' : 'esm';
  if (formats.has('cjs')) return 'cjs';
  return formats.has('types') || manifest.types || manifest.typings || files.isFile('index.d.ts') ? 'types' : 'none';
}

function licenseFileOf(license: string | null, files: FileLookup): string | null {
  const named = /^SEE LICEN[SC]E IN (.+)/i.exec(license ?? '')?.[1];
  const candidates = files
    .topFiles()
    .filter(
      (name) => /^([a-z\d]+[-_.])?(un)?licen[sc]e|^copying/i.test(name) && !/\.([cm]?[jt]s|json|map)$/.test(name),
    );
  return (named && files.find(named, [])) || (candidates.sort((a, b) => a.length - b.length).at(0) ?? null);
}

export function installScriptsOf(manifest: Manifest, hasBindingGyp: boolean): string[] {
  const scripts = objectOf(manifest.scripts);
  const has = (name: string): boolean => typeof scripts[name] === 'string' && scripts[name] !== '';
  // With a binding.gyp and no script of its own, `install` is `node-gyp rebuild`.
  const implied = hasBindingGyp && manifest.gypfile !== false && !has('preinstall');
  return ['preinstall', 'install', 'postinstall'].filter((name) => has(name) || (name === 'install' && implied));
}

export function collectEntries({ model, store }: FileContext): Layer {
  const packages = model.packages.map(({ path, packageJson, license }) => {
    const files = fileLookup(store, path);
    const entry = entryOf(packageJson, files);
    return { entry, moduleType: moduleTypeOf(packageJson, entry, files), licenseFile: licenseFileOf(license, files) };
  });
  return { packages };
}

export function collectInstallScripts({ model, store }: FileContext): Layer {
  const packages = model.packages.map(({ path, packageJson }) => ({
    installScripts: installScriptsOf(packageJson, fileLookup(store, path).isFile('binding.gyp')),
  }));
  return { packages };
}
