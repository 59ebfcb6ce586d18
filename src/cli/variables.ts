import type { Variables } from '../../prepare/query/run.js';
import { DepqueryError } from '../base/errors.js';
import type { Options } from './command.js';

export const VAR_OPTION: Options = {
  var: { type: 'string', repeat: true, describe: 'Set a variable as name=value. The query reads it as $name' },
};

/** JSON where the text is JSON, but `1.0` and `1.10` stay the versions they are. */
function readValue(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'number' && String(value) !== text ? text : value;
  } catch {
    return text;
  }
}

export function parseVariables(pairs: string[] = []): Variables {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, text] = /^([a-z_]\w*)=(.*)$/is.exec(pair) ?? [];
      if (name === undefined) throw new DepqueryError(`--var takes name=value, not "${pair}".`);
      return [name, readValue(text)];
    }),
  );
}
