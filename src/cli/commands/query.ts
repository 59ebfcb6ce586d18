import { DepqueryError } from '../../base/errors.js';
import { readText } from '../../io/text.js';
import { readStdin } from '../input.js';
import { BASE_OPTION, ONLINE_OPTIONS } from '../options.js';
import { question } from '../question.js';
import { parseVariables, VAR_OPTION } from '../variables.js';

interface Args {
  jora?: string;
  file?: string;
  var?: string[];
}

async function queryText({ jora, file }: Args): Promise<string> {
  if (jora && file !== undefined) throw new DepqueryError('Give the query as an argument or with --file, not both.');
  const fromStdin = file === '-' || (file === undefined && (!jora || jora === '-'));
  const text = fromStdin ? await readStdin() : file === undefined ? jora : readText(file, 'query');
  if (text === null) throw new DepqueryError(`${file}: no such file.`);
  if (text?.trim()) return text;
  throw new DepqueryError(
    'Give a query as an argument, with --file or on stdin. For example: depquery query "packages.size()"',
  );
}

export const query = question<unknown, Args>({
  usage: 'query [jora]',
  describe: 'Ask anything, in the jora query language',
  positionals: { jora: 'The query. Without it, the query is read from stdin' },
  options: {
    file: { type: 'string', alias: 'f', describe: 'Read the query from a file' },
    ...VAR_OPTION,
    ...BASE_OPTION,
    ...ONLINE_OPTIONS,
  },
  examples: [
    ['query "packages.group(=>name).[value.size() > 1].key"', 'Names installed more than once'],
    ['query "packages.[not dev and installScripts].({ name, version })"', 'Install scripts in production'],
    ['query --file dependents.jora --var name=ms', 'A saved query that reads $name'],
  ],
  input: () => ({ compares: true }),
  draw: true,
  query: queryText,
  variables: (args) => parseVariables(args.var),
});
