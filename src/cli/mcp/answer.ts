// Runs a tool's command on the kept project, and turns what it prints into a reply of bounded size.

import { formatNumber, plural } from '../../base/format.js';
import type { KeptProject } from '../kept.js';
import { COLOUR_CODE } from '../output/screen.js';
import { bound } from './bound.js';
import { argumentsOf, OFFLINE_NOTE, type Tool, type ToolInput } from './tools.js';

export interface Reply {
  text: string;
  isError: boolean;
  isIncomplete?: boolean;
}

const RESULT_CHARACTERS = 30_000;
const MESSAGE_CHARACTERS = 5000;
/** By exit code. */
const STATUSES = ['answered', 'failed', 'incomplete'];

function messagesOf(stderr: string, online: boolean): string {
  const text = stderr.trimEnd();
  const [half, excess] = [MESSAGE_CHARACTERS / 2, text.length - MESSAGE_CHARACTERS];
  return [
    // The reasons why an answer is incomplete come last, so the cut is in the middle.
    ...(excess > 0 ? [text.slice(0, half), `… ${plural(excess, 'character')} left out …`, text.slice(-half)] : [text]),
    // Such a message advises a flag, which only the person who starts the server can give.
    ...(!online && /--o(n|ff)line/.test(stderr) ? [OFFLINE_NOTE] : []),
  ].join('\n');
}

async function waysToTheRest(kept: KeptProject, tool: Tool, input: ToolInput, next: number | null): Promise<string[]> {
  const ways = next === null ? [] : [`For the next items, call again with "offset": ${next}.`];
  if (tool.name === 'query') return [...ways, 'To see more at once, filter the result or pick fewer fields.'];
  // For `check`, that flag prints the queries of the rules, which do not give its result.
  if (tool.name === 'check' || !tool.command.options['show-query']) return ways;
  const { stdout } = await kept.capture(tool.command, { ...argumentsOf(tool, input), showQuery: true });
  if (stdout.length > MESSAGE_CHARACTERS) return ways;
  return [...ways, `To pick a part, give the "query" tool a query that starts with: ${stdout.trim()}`];
}

export async function answerTool(kept: KeptProject, tool: Tool, input: ToolInput, online: boolean): Promise<Reply> {
  const { code, stdout, stderr } = await kept.capture(tool.command, argumentsOf(tool, input));
  const messages = messagesOf(stderr, online);
  if (code === 2 && stdout === '') return { text: messages, isError: true };
  const reply = (result: unknown, leftOut: string[] = []): Reply => ({
    text: JSON.stringify({
      status: STATUSES[code],
      ...(messages && { messages }),
      ...(leftOut.length > 0 && { leftOut }),
      result,
    }),
    isError: code === 2,
    isIncomplete: code === 2,
  });

  const { format = 'json', offset = 0 } = input;
  if (format !== 'json') {
    if (stdout.length <= RESULT_CHARACTERS) return reply(stdout);
    // Half of a patch or a diagram is of no use.
    const sizes = `${plural(stdout.length, 'character')}, and a result may have ${formatNumber(RESULT_CHARACTERS)}`;
    return { text: `error: As ${format}, this has ${sizes}. Ask for less.`, isError: true };
  }
  const whole: unknown = JSON.parse(stdout.replace(COLOUR_CODE, ''));
  const rest = Array.isArray(whole) ? whole.slice(offset) : whole;
  const { value, leftOut } = bound(rest, RESULT_CHARACTERS);
  const total = Array.isArray(whole) ? whole.length : 0;
  const skipped = offset > 0 && total > 0 ? [`"offset" skipped ${Math.min(offset, total)} of ${total} items.`] : [];
  if (leftOut.length === 0) return reply(value, skipped);
  const next = offset + (Array.isArray(value) ? value.length : 1);
  return reply(value, [
    ...skipped,
    ...leftOut,
    ...(await waysToTheRest(kept, tool, input, next < total ? next : null)),
  ]);
}
