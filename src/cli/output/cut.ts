// Shortens a text to a width, at the place where it loses least.
import { formatNumber } from '../../base/format.js';
import { COLOUR_CODE, type Screen } from './screen.js';

/** What `listSome` makes of names or versions, perhaps after words such as "held by". */
const LIST = /^((?:[a-z]+ )?(?:by|at|via) )?([^\s,]+(?:, [^\s,]+)*)(?: and ([\d,]+) more)?$/;
/** What follows a package's name in a cell: its version, a qualifier, or a count of others. */
const AFTER_NAME = /(?<=.)(@\d\S*)?( \([^()]*\)| and [\d,]+ more| \+[\d,]+)?$/;
/** A name that is shorter than this could be any package. */
const SHORTEST_NAME = 8;
/** No line has room for more. */
const MOST_ITEMS = 50;

function plain(text: string): string {
  return text.replace(COLOUR_CODE, '');
}

/** A list with fewer and fewer items, each counting what it lacks. Empty for any other text. */
function shorterLists(text: string): string[] {
  const [, lead = '', list, more = '0'] = LIST.exec(plain(text)) ?? [];
  const items = list?.split(', ') ?? [];
  const total = items.length + Number(more.replaceAll(',', ''));
  if (total < 2) return [];
  // Colours around the whole list stay around it.
  const [, before, after] = /^(.*?)\0(.*)$/s.exec(text.replace(plain(text), '\0')) ?? ['', '', ''];
  const first = (count: number, rest: string): string =>
    `${before}${lead}${items.slice(0, count).join(', ')} ${rest.replace('#', formatNumber(total - count))}${after}`;
  const most = Math.min(items.length, total - 1, MOST_ITEMS);
  const counts = Array.from({ length: most }, (_, at) => most - at);
  return counts.flatMap((count) => [first(count, 'and # more'), first(count, '+#')]);
}

/** The width that a text needs to lose nothing but items of a list, whose number it then gives. */
export function leastWidth(screen: Screen, text: string): number {
  return Math.min(screen.measure(text), screen.measure(shorterLists(text).at(-1) ?? text));
}

/** Keeps at most `head` columns of the start and `tail` of the end, and every colour code. */
function keepEnds(screen: Screen, text: string, head: number, tail: number): string {
  const pieces = text.split(COLOUR_CODE).flatMap((part, at) => (at % 2 ? [part] : [...part]));
  const widths = pieces.map((piece) => (piece[0] === '\x1b' ? 0 : screen.measure(piece)));
  let [left, right, hasMark] = [0, widths.reduce((sum, width) => sum + width, 0), false];
  const kept = pieces.map((piece, at) => {
    left += widths[at];
    const stays = piece[0] === '\x1b' || left <= head || right <= tail;
    right -= widths[at];
    if (stays) return piece;
    const mark = hasMark ? '' : '…';
    hasMark = true;
    return mark;
  });
  return kept.join('');
}

/**
 * A path keeps its end. A list drops whole items and counts them. A name loses its middle, and keeps its version.
 * A sentence keeps its first words.
 */
export function cut(screen: Screen, whole: string, width: number, isPath = false): string {
  if (screen.measure(whole) <= width) return whole;
  const lists = shorterLists(whole);
  const fitting = lists.find((list) => screen.measure(list) <= width);
  if (fitting) return fitting;
  const text = lists.at(-1) ?? whole;
  const shown = plain(text);
  const room = width - 1;
  if (isPath || /^\S*node_modules\/\S*$/.test(shown)) return keepEnds(screen, text, 0, room);

  const suffix = AFTER_NAME.exec(shown)?.[0] ?? '';
  const lead = LIST.exec(plain(whole))?.[1] ?? '';
  const name = shown.slice(lead.length, shown.length - suffix.length);
  if (!name.includes(' ')) {
    const forName = room - lead.length - screen.measure(suffix);
    // Names in one scope or family differ at their ends.
    const head = forName >= SHORTEST_NAME ? lead.length + Math.floor(forName / 2) : Math.ceil(room / 2);
    return keepEnds(screen, text, head, room - head);
  }
  const lastSpace = screen.measure(shown.slice(0, Math.max(0, shown.lastIndexOf(' ', room - 1) + 1)));
  return keepEnds(screen, text, lastSpace > room / 2 ? Math.min(lastSpace, room) : room, 0);
}
