// Most commands are a query and a way to print its result.

import { reasonsOf } from '../../prepare/graph/gaps.js';
import type { Graph } from '../../prepare/graph/types.js';
import type { Plain } from '../../prepare/query/plain.js';
import { compileQuery, type Variables } from '../../prepare/query/run.js';
import { DepqueryError } from '../base/errors.js';
import { topicsNamed } from '../model/topics.js';
import type { Session } from '../session/session.js';
import { modelOf } from '../session/session.js';
import type { Command, CommonArgs, ExitCode, Options } from './command.js';
import { type InputOptions, openInput, reportGaps, reportWarnings } from './input.js';
import { formatOption, INPUT_OPTIONS, OUTPUT_OPTIONS, PATCH_OPTION } from './options.js';
import type { Diagram } from './output/diagrams.js';
import type { Drawing } from './output/drawing.js';
import { escapeLine } from './output/escape.js';
import { sections, wrap } from './output/layout.js';
import { createScreen } from './output/screen.js';
import { formatOf, hasFindings, render, type View } from './render.js';
import { notice, writeLines } from './terminal.js';

/** Passed to `draw`, so that only a diagram loads this code. */
type Drawings = typeof import('./output/drawing.js');

/** What a command has to say of its answer as a whole: a summary, and the reasons why it is incomplete. */
export type Review = (graph: Graph) => { summary: string; gaps: string[] };

export interface Question<Result, Args>
  extends Omit<Command, 'run' | 'options'>,
    View<Plain<Result>, Args & { incomplete: boolean }> {
  options?: Options;
  input?(args: Args & CommonArgs): InputOptions;
  query(args: Args & CommonArgs): string | Promise<string>;
  variables?(args: Args): Variables;
  /** Adds advice that takes a search of the registry, which no query can wait for. */
  advise?(
    result: Plain<Result>,
    session: Session,
    args: Args & CommonArgs,
  ): Promise<{ result: Plain<Result>; gaps: string[] }>;
  /** A remark for stderr, such as "did you mean". */
  remark?(result: Plain<Result>, graph: Graph, args: Args): string | null;

  /** What the answer covers. It ends a table, and goes to stderr beside any other format. */
  footer?(graph: Graph): string;
  /** Its summary is shown as a footer is. */
  review?(args: Args): Review | undefined;
  /** Gives the command `--format mermaid` and `dot`. True draws the result itself, if it is packages or edges. */
  draw?: true | ((result: Plain<Result>, graph: Graph, drawings: Drawings, args: Args) => Drawing);
  /** With nothing installed its answer would be empty, and would read as "all is well". */
  needsPackages?: boolean;
  /** The result lists the warnings itself. */
  showsWarnings?: boolean;
}

async function answer<Result, Args>(spec: Question<Result, Args>, args: Args & CommonArgs): Promise<ExitCode> {
  const text = await spec.query(args);
  if (args.showQuery) {
    await writeLines([text]);
    return 0;
  }
  const query = compileQuery(text, spec.variables?.(args));
  const input = spec.input?.(args) ?? {};
  const topics = topicsNamed(query.names);
  const session = await openInput(args, {
    ...input,
    expectSizes: topics.includes('sizes'),
    lean: !topics.includes('manifests'),
  });
  // `openInput` has said so already.
  if (spec.needsPackages && session.base.meta.installed === 'none') return 2;
  const { value, warnings, graph, ...rest } = await session.ask(query);
  const advised = await spec.advise?.(value as Plain<Result>, session, args);
  const result = advised ? advised.result : (value as Plain<Result>);
  const review = spec.review?.(args);
  const reviewed = review && (await session.run(review));
  const gaps = [...reasonsOf(rest.gaps), ...(advised?.gaps ?? []), ...(reviewed?.gaps ?? [])];
  if (spec.fixes && asksForPatch(args)) {
    await (await import('./patch.js')).printPatch(session, spec.fixes(result));
    return exitCode(spec, result, args, gaps);
  }
  const diagram = await diagramOf(spec, result, graph, args);
  const lines = diagram?.lines ?? (await render(result, spec, { ...args, incomplete: gaps.length > 0 }));
  if (!spec.showsWarnings && !input.manifestsOnly) reportWarnings(modelOf(graph));
  for (const warning of warnings) notice(`warning: ${warning}`);
  const footer = escapeLine(reviewed?.summary ?? spec.footer?.(graph) ?? '');
  const isTable = formatOf(args, spec.textByDefault) === 'table';
  await writeLines(
    footer && isTable ? sections([...lines], wrap(await createScreen(footer, undefined), footer)) : lines,
  );
  if (footer && !isTable) notice(footer);
  if (diagram?.leftOut) notice(diagram.leftOut);
  const remark = spec.remark?.(result, graph, args);
  if (remark) notice(remark);
  return exitCode(spec, result, args, gaps);
}

async function diagramOf<Result, Args>(
  { draw }: Question<Result, Args>,
  result: Plain<Result>,
  graph: Graph,
  args: Args & CommonArgs,
): Promise<Diagram | null> {
  const format = formatOf(args);
  if (!draw || (format !== 'mermaid' && format !== 'dot')) return null;
  const drawings = await import('./output/drawing.js');
  const drawing = draw === true ? drawings.drawResult(result, graph) : draw(result, graph, drawings, args);
  return (await import('./output/diagrams.js')).toDiagram(format, drawing);
}

function asksForPatch({ format, json }: { format?: string; json?: boolean }): boolean {
  if (format === 'patch' && json)
    throw new DepqueryError('--json and --format patch ask for different formats. Give only one.');
  return format === 'patch';
}

function exitCode<Result, Args>(view: View<Result, Args>, result: Result, args: CommonArgs, gaps: string[]): ExitCode {
  if (reportGaps(gaps)) return 2;
  return args.failIfAny && hasFindings(result, view) ? 1 : 0;
}

export function question<Result, Args = object>(spec: Question<Result, Args>): Command<Args> {
  const { usage, aliases, describe, positionals, examples } = spec;
  const formats = spec.fixes ? PATCH_OPTION : spec.draw && formatOption('mermaid', 'dot');
  const options = { ...spec.options, ...INPUT_OPTIONS, ...OUTPUT_OPTIONS, ...formats };
  return { usage, aliases, describe, positionals, examples, options, run: (args) => answer(spec, args) };
}
