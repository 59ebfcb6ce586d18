import { DepqueryError } from '../../prepare/errors.js';
import { parseJsonObject } from './json.js';
import { readText } from './text.js';
import type { Model } from './types.js';
import { validateModel } from './validate.js';

export function readModel(file: string): Model {
  const text = readText(file, 'model');
  if (text === null) throw new DepqueryError(`${file}: no such file.`);
  return validateModel(parseJsonObject(text, file), file);
}
