// Values of the schemas that other code needs too. They stand apart, so that it need not load the validator.

export const FORMAT = 1;

/** Mildest first. A severity we do not know ranks highest, so that no threshold lets it through. */
export const SEVERITIES = ['info', 'low', 'moderate', 'high', 'critical', 'unknown'] as const;

/** The proof of where a published version came from. The weakest is first. */
export const TRUST_LEVELS = ['none', 'provenance', 'trusted-publisher', 'approved'] as const;

export const FILE_TYPES = ['code', 'types', 'maps', 'docs', 'native', 'tests', 'other'] as const;

/** What can break a program comes first. */
export const PROBLEM_TYPES = [
  'not-installed',
  'stale',
  'missing',
  'invalid',
  'peer-conflict',
  'unreadable',
  'unused-override',
  'extraneous',
] as const;
