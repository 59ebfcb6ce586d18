import { DepqueryError } from '../base/errors.js';
import { copyOf } from '../base/util.js';
import { parseJsonObject } from '../io/json.js';
import { readText } from '../io/text.js';
import type { Model } from '../model/types.js';
import { validateModel } from '../model/validate.js';

/** From a file, or from a program's own object, which it may go on to change. */
export function readModel(saved: Model | string): Model {
  if (typeof saved !== 'string') return copyOf(validateModel(saved, 'model'));
  const text = readText(saved, 'model');
  if (text === null) throw new DepqueryError(`${saved}: no such file.`);
  return validateModel(parseJsonObject(text, saved), saved);
}
