// Most commands are a query and a way to print its result.
import type { Graph } from '../../prepare/graph/types.js';
import { type Plain, toPlain } from '../../prepare/query/plain.js';
import { compileQuery, type Variables } from '../../prepare/query/run.js';
import { gapsForQuery, requestForFields } from '../../prepare/registry/need.js';
import type { Command, CommonArgs, ExitCode, Options } from './command.js';
import { type InputOptions, openInput, reportGaps, reportWarnings } from './input.js';
import { INPUT_OPTIONS, OUTPUT_OPTIONS } from './options.js';
import { hasFindings, render, type View } from './render.js';
import { notice, writeLines } from './terminal.js';

export interface Question<Result, Args>
  extends Omit<Command, 'run' | 'options'>,
    View<Plain<Result>, Args & { incomplete: boolean }> {
  options?: Options;
  input?(args: Args): InputOptions;
  query(args: Args & CommonArgs): string | Promise<string>;
  variables?(args: Args): Variables;
  /** A remark for stderr, such as "did you mean". */
  remark?(result: Plain<Result>, graph: Graph, args: Args): string | null;
  /** What the answer lacks, and why. The default looks at the registry data that the query reads. */
  gaps?(result: Plain<Result>, graph: Graph): string[];
  /** With nothing installed its answer would be empty, and would read as "all is well". */
  needsPackages?: boolean;
  /** The result lists the warnings itself. */
  showsWarnings?: boolean;
}

/** A query with one of these is about to read sizes. Any other that does gets them a little later. */
const SIZE_FIELDS = ['size', 'sizeByType', 'wasted'];
const SIZE_METHODS = ['overview', 'sizeReport', 'sizeWithout'];

/** Likewise for whole manifests. */
const MANIFEST_NAMES = [
  'packageJson',
  'entry',
  'moduleType',
  'installScripts',
  'licenses',
  'imports',
  'undeclared',
  'fileList',
];

async function answer<Result, Args>(spec: Question<Result, Args>, args: Args & CommonArgs): Promise<ExitCode> {
  const text = await spec.query(args);
  if (args.showQuery) {
    await writeLines([text]);
    return 0;
  }
  const query = compileQuery(text, spec.variables?.(args));
  const input = spec.input?.(args) ?? {};
  const { fields, methods } = query.names;
  const expectSizes = SIZE_FIELDS.some((name) => fields.has(name)) || SIZE_METHODS.some((name) => methods.has(name));
  const session = await openInput(args, {
    ...input,
    expectSizes,
    lean: !MANIFEST_NAMES.some((name) => fields.has(name) || methods.has(name)),
  });
  // `openInput` has said so already.
  if (spec.needsPackages && session.source.model.meta.installed === 'none') return 2;
  if (expectSizes) await session.collect(['sizes']);
  const { result, warnings } = await session.run(
    (graph) => {
      const { value, warnings } = query(graph);
      return { result: toPlain(value) as Plain<Result>, warnings };
    },
    { registry: requestForFields(fields) },
  );

  const gaps = spec.gaps?.(result, session.graph()) ?? gapsForQuery(session.graph(), query);
  const lines = await render(result, spec, { ...args, incomplete: gaps.length > 0 });
  if (!spec.showsWarnings && !input.manifestsOnly) reportWarnings(session.source.model);
  for (const warning of warnings) notice(`warning: ${warning}`);
  await writeLines(lines);
  const remark = spec.remark?.(result, session.graph(), args);
  if (remark) notice(remark);
  if (reportGaps(gaps)) return 2;
  return args.failIfAny && hasFindings(result, spec) ? 1 : 0;
}

export function question<Result, Args = object>(spec: Question<Result, Args>): Command<Args> {
  const { usage, describe, positionals, examples } = spec;
  const options = { ...spec.options, ...INPUT_OPTIONS, ...OUTPUT_OPTIONS };
  return { usage, describe, positionals, examples, options, run: (args) => answer(spec, args) };
}
