// A drawing as Mermaid or as Graphviz's DOT. Boxes have ids of our own, so a package's text is only ever a label.

import type { Edge, Package } from '../../../prepare/graph/types.js';
import { labelOf, plural } from '../../base/format.js';
import type { Drawing } from './drawing.js';
import { escapeLine } from './escape.js';

export interface Diagram {
  lines: string[];
  /** A sentence, if the format had no room for everything. */
  leftOut: string | null;
}

interface Box {
  id: string;
  label: string;
  style: 'highlighted' | 'missing' | null;
}

interface Arrow {
  from: string;
  to: string;
  label: string;
  dashed: boolean;
}

interface Language {
  /** What stands between a name and a version. */
  separator: string;
  start: string[];
  end: string[];
  box(box: Box): string;
  arrow(arrow: Arrow): string;
  mostArrows: number;
  mostCharacters: number;
}

/** A name has at most 214 characters, but a manifest can hold any text. */
const LONGEST_LABEL = 250;
/** For the first and last lines, and the box that says what is left out. */
const RESERVED_CHARACTERS = 1000;

/**
 * Mermaid reads a label as Markdown and HTML, so all but the plainest characters become entity codes. So do what
 * would start a link or a list, and the space in `direction TB`, which is a statement even inside quotes.
 */
function mermaidText(text: string): string {
  const special = /[^a-z\d @./^,-]|^[ -]|(?<=\S)@|(?<=direction) |(?<=www|^\d+(?=\. ))\./giu;
  return `"${text.replace(special, (character) => `#${character.codePointAt(0)};`) || '#32;'}"`;
}

/** Graphviz reads HTML entities in any label, and gives a meaning to a letter after a backslash. */
function dotText(text: string): string {
  return `"${text.replaceAll('&', '&amp;').replace(/["\\]/g, '\\$&')}"`;
}

const DOT_STYLES = { highlighted: ', style=filled, fillcolor="#ffe08a"', missing: ', style=dashed, color="#d1242f"' };

const LANGUAGES: Record<'mermaid' | 'dot', Language> = {
  mermaid: {
    // To Markdown, `ms@2.1.3` is an email address.
    separator: ' ',
    start: ['flowchart LR'],
    end: ['  classDef highlighted fill:#ffe08a,color:#000', '  classDef missing stroke:#d1242f,stroke-dasharray:4'],
    box: ({ id, label, style }) => `  ${id}[${mermaidText(label)}]${style ? `:::${style}` : ''}`,
    arrow: ({ from, to, label, dashed }) =>
      `  ${from} ${dashed ? '-.->' : '-->'}${label && `|${mermaidText(label)}|`} ${to}`,
    // Mermaid's defaults for `maxEdges` and `maxTextSize`, which a diagram cannot raise.
    mostArrows: 500,
    mostCharacters: 50_000,
  },
  dot: {
    separator: '@',
    start: ['digraph dependencies {', '  rankdir=LR;', '  node [shape=box];'],
    end: ['}'],
    box: ({ id, label, style }) => `  ${id} [label=${dotText(label)}${style ? DOT_STYLES[style] : ''}];`,
    arrow: ({ from, to, label, dashed }) =>
      `  ${from} -> ${to} [label=${dotText(label)}${dashed ? ', style=dashed' : ''}];`,
    mostArrows: Infinity,
    mostCharacters: Infinity,
  },
};

function short(text: string): string {
  const characters = [...escapeLine(text)];
  return characters.slice(0, LONGEST_LABEL).join('') + (characters.length > LONGEST_LABEL ? '…' : '');
}

function arrowLabel({ range, version, type, status, name, aliasOf }: Edge): string {
  const notes = [aliasOf !== null && `as ${name}`, type !== 'prod' && type, status !== 'ok' && status];
  return short([range ?? version, ...notes].filter(Boolean).join(', '));
}

export function toDiagram(format: 'mermaid' | 'dot', { packages, edges, highlighted }: Drawing): Diagram {
  const language = LANGUAGES[format];
  /** A dependency that is not installed gets a box of its own, under its edge. */
  const ids = new Map<Package | Edge, string>();
  const boxes: string[] = [];
  const arrows: string[] = [];
  let room = language.mostCharacters - RESERVED_CHARACTERS;

  function boxOf(item: Package | Edge, id: string): Box {
    if ('from' in item) return { id, label: short(item.aliasOf ?? item.name), style: 'missing' };
    const label = item.name && item.version ? item.name + language.separator + item.version : labelOf(item);
    return { id, label: short(label), style: highlighted?.has(item) ? 'highlighted' : null };
  }

  /** Draws these boxes and the arrow between them, or nothing if they do not all fit. */
  function draw(items: (Package | Edge)[], edge?: Edge): boolean {
    const fresh = [...new Set(items)].filter((item) => !ids.has(item));
    const idOf = (item: Package | Edge): string => ids.get(item) ?? `n${ids.size + fresh.indexOf(item)}`;
    const newBoxes = fresh.map((item) => boxOf(item, idOf(item)));
    const boxLines = newBoxes.map(language.box);
    const [from, to] = items.map(idOf);
    const arrow = edge ? [language.arrow({ from, to, label: arrowLabel(edge), dashed: edge.type !== 'prod' })] : [];
    const length = [...boxLines, ...arrow, ''].join('\n').length;
    if (length > room || arrows.length + arrow.length > language.mostArrows) return false;
    room -= length;
    for (const [at, item] of fresh.entries()) ids.set(item, newBoxes[at].id);
    boxes.push(...boxLines);
    arrows.push(...arrow);
    return true;
  }

  edges.every((edge) => draw([edge.from, edge.to ?? edge], edge));
  packages.every((pkg) => draw([pkg]));
  const all = new Set([...packages, ...edges.flatMap((edge) => [edge.from, edge.to ?? edge])]);
  const [lostBoxes, lostArrows] = [all.size - ids.size, edges.length - arrows.length];
  const lost = `${plural(lostBoxes, 'more package')} and ${plural(lostArrows, 'more edge')}`;
  const isCut = lostBoxes > 0 || lostArrows > 0;
  const note = isCut ? [language.box({ id: 'more', label: `Not drawn - ${lost}`, style: null })] : [];
  return {
    lines: [...language.start, ...boxes, ...note, ...arrows, ...language.end],
    leftOut: isCut ? `Mermaid has no room for ${lost}. Ask for less, or use --format dot, which has no limit.` : null,
  };
}
