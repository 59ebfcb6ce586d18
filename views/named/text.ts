// The views of one value. Where Discovery has one of the same name, ours takes its place: it keeps links safe.

import type { Fix } from '../../prepare/fixes/fix.js';
import { isPackage } from '../../prepare/graph/internals.js';
import { listOf } from '../../prepare/methods/arguments.js';
import { isSafeAddress, TONES } from '../../prepare/pages/catalog.js';
import { packageIn } from '../../prepare/pages/series.js';
import { DepqueryError } from '../../src/base/errors.js';
import { formatNumber } from '../../src/base/format.js';
import { isObject, objectOf } from '../../src/base/util.js';
import { type Child, h } from '../core/dom.js';
import type { Drawing, NamedView } from '../core/draw.js';
import { copyable } from '../parts/copy.js';
import { fixView } from '../parts/fix.js';
import { badge, code, muted, statTile, type Tone } from '../parts/layout.js';
import { chainLinks, externalLink, packageLink, tagBadges } from '../parts/links.js';
import { valueCell } from '../parts/value.js';

export function toneOf(tone: unknown): Tone {
  return TONES.find((name) => name === tone) ?? 'plain';
}

/** A value as a view shows it. Nothing is not drawn. */
export function shown(value: unknown, drawing: Drawing): Child {
  if (value === undefined) return null;
  return typeof value === 'object' ? valueCell(drawing, value) : String(value);
}

/** As in Discovery, an option that is not given is read from the data: `badge:name` or `link:{ text, href }`. */
function withData(options: Record<string, unknown>, data: unknown): Record<string, unknown> {
  const isOptions = isObject(data) && !isPackage(data) && ('text' in data || 'href' in data);
  return { ...(isOptions ? data : { text: data }), ...options };
}

/** A text that is empty gets no badge and no box. */
function textView(wrap: (text: Child, options: Record<string, unknown>) => Child): NamedView {
  return (given, data, drawing) => {
    const options = withData(given, data);
    return options.text !== undefined && options.text !== '' && wrap(shown(options.text, drawing), options);
  };
}

export const textViews: Record<string, NamedView> = {
  text: (options, data, drawing) => shown('text' in options ? options.text : data, drawing),
  'text-numeric'(options, data, drawing) {
    const value = 'text' in options ? options.text : data;
    return Number.isInteger(value) ? formatNumber(value as number) : shown(value, drawing);
  },
  muted: textView((text) => muted(text)),
  badge: textView((text, { tone }) => [' ', badge(text, toneOf(tone)), ' ']),
  code: textView((text, { copy }) => (typeof text !== 'string' ? text : copy ? copyable(text) : code(text))),
  link(given, data, drawing) {
    const { text, href = text } = withData(given, data);
    const content = shown(text ?? href, drawing);
    if (!isSafeAddress(href)) return content;
    return href.startsWith('#')
      ? h('a', { href }, content)
      : externalLink(href, typeof content === 'string' ? content : href);
  },
  'package-link'({ text }, data, drawing) {
    const pkg = packageIn(data);
    if (!pkg) return shown(text ?? data, drawing);
    return typeof text === 'string' ? packageLink(pkg, text) : [packageLink(pkg), tagBadges(objectOf(pkg))];
  },
  chain(_options, data, { read }) {
    const chain = listOf(isPackage(data) ? read('chain()', data) : data);
    return h('div', 'chain', chainLinks(chain.flatMap((item) => packageIn(item) ?? [])));
  },
  stat({ label, detail, href, tone, ...options }, data, drawing) {
    const value = 'value' in options ? options.value : data;
    const amount = Array.isArray(value) ? value.length : value;
    return statTile({
      label: shown(label, drawing),
      value: Number.isInteger(amount) ? formatNumber(amount as number) : shown(amount ?? 'unknown', drawing),
      detail: shown(detail, drawing),
      href: isSafeAddress(href) ? href : undefined,
      tone: toneOf(tone),
    });
  },
  fix: (_options, data) =>
    listOf(data)
      .flatMap((item) => objectOf(item).fixes ?? item)
      .map((fix) => {
        if (
          isObject(fix) &&
          Array.isArray(fix.edits) &&
          fix.edits.every((edit) => Array.isArray(edit?.keys)) &&
          Array.isArray(fix.commands)
        )
          return fixView(fix as unknown as Fix);
        throw new DepqueryError('The view "fix" needs fixes, such as those in duplicates.fixes or problems.fixes.');
      }),
};
