import { DepqueryError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import type { Command, CommonArgs } from '../command.js';
import { CONFIG_OPTION } from '../options.js';
import { render } from '../render.js';
import { writeLines } from '../terminal.js';
import { query } from './query.js';

const { file: _file, ...queryOptions } = query.options;

export const run: Command<{ name?: string }> = {
  usage: 'run [name]',
  describe: 'Run a query that is saved in the settings, or list them all',
  positionals: { name: 'A key of "queries" in the settings' },
  options: { ...CONFIG_OPTION, ...queryOptions },
  examples: [['run heavy --var min=1000000', 'A saved query that reads $min']],
  async run(args) {
    const { queries } = await (await import('../../session/settings.js')).readSettings(args);
    if (queries.length === 0)
      throw new DepqueryError('There are no saved queries. Add them under "queries" in depquery.config.json.');
    if (args.name === undefined) {
      await writeLines(await render(queries, {}, args as CommonArgs));
      return 0;
    }
    const names = queries.map(({ name }) => name);
    const saved = queries.find(({ name }) => name === args.name);
    if (!saved)
      throw new DepqueryError(
        `No saved query "${args.name}".${didYouMean(args.name, names) || ` There are: ${names.join(', ')}.`}`,
      );
    if (saved.query.trim() === '') throw new DepqueryError(`The saved query "${saved.name}" is empty.`);
    return query.run({ ...args, jora: saved.query });
  },
};
