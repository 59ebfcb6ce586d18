import jora from 'jora';
import { graphMethods } from './graph.js';
import { questionMethods } from './questions.js';
import { registryMethods } from './registry.js';
import { semverMethods } from './semver.js';
import { textMethods } from './text.js';

/** Our jora methods, the same in the terminal and the browser. prepare/reference/methods.ts describes each. */
export const methods = { ...semverMethods, ...graphMethods, ...textMethods, ...questionMethods, ...registryMethods };

export const ALL_METHODS = { ...jora.methods, ...methods };

export const METHOD_NAMES = Object.keys(ALL_METHODS);
