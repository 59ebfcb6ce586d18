import type { TONES } from '../../prepare/pages/catalog.js';
import { type Child, h, svg } from '../core/dom.js';
import { queryRoute } from '../core/routes.js';

export type Tone = (typeof TONES)[number];

export function icon(path: string): SVGElement {
  return svg('svg', { class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': 'true' }, svg('path', { d: path }));
}

export function openAsQuery(query: string): HTMLElement {
  return h('a', { class: 'as-query', href: queryRoute(query) }, 'Open as query');
}

export function pageHeader(title: Child, subtitle?: Child, ...actions: Child[]): HTMLElement {
  return h(
    'header',
    'page-head',
    h('div', null, h('h1', null, title), subtitle && h('p', null, subtitle)),
    h('div', 'actions', actions),
  );
}

/** `action` is a query to open, or anything else for the corner. */
export function card(title: Child, action: string | Node | null, ...content: Child[]): HTMLElement {
  const corner = typeof action === 'string' ? openAsQuery(action) : action;
  return h('section', 'card', title && h('header', null, h('h2', null, title), corner), content);
}

export function columns(...cards: Child[]): HTMLElement {
  return h('div', 'columns', cards);
}

export function badge(text: Child, tone: Tone = 'plain'): HTMLElement {
  return h('span', `badge ${tone}`, text);
}

export function muted(...text: Child[]): HTMLElement {
  return h('span', 'muted', text);
}

export function code(text: string): HTMLElement {
  return h('code', null, text);
}

export function note(...text: Child[]): HTMLElement {
  return h('p', 'note', text);
}

export function callout(tone: Tone, ...content: Child[]): HTMLElement {
  return h('div', `callout ${tone}`, content);
}

export function empty(title: string, ...content: Child[]): HTMLElement {
  return h(
    'div',
    'empty',
    h('h2', null, title),
    content.map((part) => part && h('p', null, part)),
  );
}

export interface Stat {
  label: Child;
  value: Child;
  detail?: Child;
  href?: string;
  tone?: Tone;
}

export function statTile({ label, value, detail, href, tone = 'plain' }: Stat): HTMLElement {
  return h(
    href ? 'a' : 'div',
    { class: `stat ${tone}`, href },
    h('span', 'label', label),
    h('strong', null, value),
    h('span', 'detail', detail),
  );
}

export function stats(...items: Stat[]): HTMLElement {
  return h('div', 'stats', items.map(statTile));
}

/** Pairs without a value are left out. */
export function facts(pairs: Record<string, Child>): HTMLElement {
  return h(
    'dl',
    'facts',
    Object.entries(pairs).map(([label, value]) => value && [h('dt', null, label), h('dd', null, value)]),
  );
}
