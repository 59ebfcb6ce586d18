import { formatBytes } from '../../src/base/format.js';
import type { FileType } from '../../src/model/types.js';
import { h } from '../core/dom.js';
import { muted } from './layout.js';

/** One bar, split by type of file, with its legend. */
export function fileTypeBar(parts: { type: FileType; bytes: number }[]): HTMLElement {
  const present = parts.filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
  return h(
    'div',
    'file-types card-body',
    h(
      'div',
      'stack',
      present.map(({ type, bytes }) =>
        h('span', { 'data-type': type, style: `flex:${bytes}`, title: `${type}: ${formatBytes(bytes)}` }),
      ),
    ),
    h(
      'div',
      'legend',
      present.map(({ type, bytes }) => h('span', null, h('i', { 'data-type': type }), type, muted(formatBytes(bytes)))),
    ),
  );
}
