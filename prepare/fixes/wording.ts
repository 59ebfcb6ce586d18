// Sentences about fixes, shared by the terminal and the browser.
import type { Edit, Fix, Risk } from './fix.js';

export const RISK_TEXTS: Record<Risk, string> = {
  'within-ranges': 'within every range',
  'breaks-range': 'breaks a range',
  'crosses-major': 'crosses a major version',
};

export function riskText({ risk, safe }: Fix): string {
  return safe || risk !== 'within-ranges' ? RISK_TEXTS[risk] : 'check it first';
}

/** `"overrides": { "a": "1.0.0" }`. That is JSON without its outer braces, and YAML as it stands. */
export function snippetOf(...siblings: Edit[]): string {
  const entries = siblings.map(({ keys, value }) => `${JSON.stringify(keys.at(-1))}: ${JSON.stringify(value)}`);
  return siblings[0].keys
    .slice(0, -1)
    .reduceRight((inner, key) => `${JSON.stringify(key)}: { ${inner} }`, entries.join(', '));
}

export function editText(edit: Edit): string {
  return edit.value === null ? `remove ${edit.keys.map((key) => JSON.stringify(key)).join(' › ')}` : snippetOf(edit);
}
