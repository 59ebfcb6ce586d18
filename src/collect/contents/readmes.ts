import { posix } from 'node:path';
import type { Readme } from '../../../prepare/graph/types.js';
import { DepqueryError } from '../../base/errors.js';
import { SIZE_LIMITS } from '../../io/limits.js';
import { causeOf } from '../../io/text.js';
import type { Layer } from '../../model/layers.js';
import type { ReadmeRecord, Warning } from '../../model/types.js';
import type { FileContext, PackageStore } from '../types.js';
import { fileLookup } from './lookup.js';

const README_NAMES = [/^readme\.(md|markdown|mdown)$/i, /^readme(\.(txt|rst|adoc))?$/i];

class UnreadableReadme extends DepqueryError {
  constructor(readonly warning: Warning) {
    super(`${warning.path}: ${warning.message}.`);
  }
}

export function readReadme(store: PackageStore, path: string): Readme | null {
  const names = fileLookup(store, path).topFiles();
  const file = README_NAMES.flatMap((pattern) => names.filter((name) => pattern.test(name))).at(0);
  if (file === undefined) return null;
  try {
    const text = store.read(path, file, SIZE_LIMITS.readme);
    return text === null ? null : { file, text: text.replaceAll('\r\n', '\n') };
  } catch (error) {
    throw new UnreadableReadme({ path: posix.join(path, file), message: `cannot be read (${causeOf(error)})` });
  }
}

export function collectReadmes({ model, store, progress }: FileContext): Layer {
  const byText = new Map<string, ReadmeRecord>();
  const warnings: Warning[] = [];
  progress('Reading READMEs');
  for (const { path } of model.packages) {
    try {
      const readme = readReadme(store, path);
      if (!readme) continue;
      const { text } = readme;
      if (!byText.has(text)) byText.set(text, { file: readme.file, text, paths: [] });
      byText.get(text)?.paths.push(path);
    } catch (error) {
      if (!(error instanceof UnreadableReadme)) throw error;
      warnings.push(error.warning);
    }
  }
  return { readmes: [...byText.values()], warnings };
}
