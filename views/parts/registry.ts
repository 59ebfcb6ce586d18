import type { Severity } from '../../src/model/types.js';
import { type Child, h } from '../core/dom.js';
import type { Tone } from './layout.js';
import { callout } from './layout.js';

export function severityTone(severity: Severity): Tone {
  return severity === 'info' || severity === 'low' ? 'plain' : severity === 'moderate' ? 'warn' : 'bad';
}

export function gapsCallout(gaps: string[]): Child {
  return (
    gaps.length > 0 &&
    callout(
      'warn',
      h('b', null, 'This is incomplete.'),
      gaps.slice(0, 5).map((gap) => h('p', null, `${gap}.`)),
    )
  );
}
