import { expect, test } from 'vitest';
import { FIRST_KEYS } from '../../src/io/shapes.js';
import { FILE_TYPES } from '../../src/model/constants.js';
import { edgeSchema, packageSchema, sizeSchema } from '../../src/model/schema/package.js';

test('the reserved keys are those that the schemas start with', () => {
  const starts = [packageSchema, edgeSchema, sizeSchema].map(({ entries }) => Object.keys(entries)[0]);
  expect(FIRST_KEYS).toEqual([...starts, FILE_TYPES[0]]);
});
