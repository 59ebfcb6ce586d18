// What is wrong with settings, in words for whoever wrote them.

import * as v from 'valibot';
import { didYouMean } from '../base/suggest.js';
import { pathOf } from './schema/parts.js';
import { readyRules, settingsSchema } from './schema/settings.js';

type Issue = v.BaseIssue<unknown>;

const TYPE_NAMES: Record<string, string> = {
  string: 'a text',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
};

function notOneOf(at: string, value: unknown, allowed: string[]): string {
  const hint = didYouMean(String(value), allowed) || ` It takes ${allowed.join(', ')}.`;
  return `"${at}" cannot be ${JSON.stringify(value)}.${hint}`;
}

function typeName({ type }: Issue): string {
  return TYPE_NAMES[type] ?? 'an object';
}

function faultsOf(issue: Issue, noun: string, above = ''): string[] {
  const at = [above, pathOf(issue)].filter(Boolean).join('.');
  const step = issue.path?.at(-1);
  if (step?.origin === 'key') {
    if (issue.expected !== 'never') return [`"${at}" is missing.`];
    return [`there is no ${noun} "${at}".${didYouMean(String(step.key), issue.message.split(','))}`];
  }
  if (issue.type === 'variant' && step?.key === 'rule') {
    return [
      notOneOf(
        at,
        issue.input,
        readyRules.map(({ entries }) => entries.rule.literal),
      ),
    ];
  }
  if (issue.type === 'picklist') return [notOneOf(at, issue.input, issue.expected?.match(/[\w-]+/g) ?? [])];
  if (issue.type === 'literal') return [`"${at}" must be ${issue.expected}.`];
  if (issue.type === 'regex') return [`"${at}" cannot be "${issue.input}". ${issue.message}.`];
  // Of the forms that a setting may have, the one that fails further in is the one that was meant.
  const forms = issue.issues ?? [issue];
  const inner = forms.filter((form) => form !== issue && form.path);
  if (inner.length > 0) return inner.flatMap((form) => faultsOf(form, noun, at));
  return [`"${at}" must be ${forms.map(typeName).join(' or ')}.`];
}

/** Empty if nothing is wrong. `noun` is what a key of the file is called. */
export function faultsIn(schema: v.GenericSchema, value: Record<string, unknown>, noun: string): string[] {
  return (v.safeParse(schema, value).issues ?? []).flatMap((issue) => faultsOf(issue, noun));
}

export function settingsFaults(value: Record<string, unknown>): string[] {
  return faultsIn(settingsSchema, value, 'setting');
}
