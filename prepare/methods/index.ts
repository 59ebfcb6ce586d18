import { graphMethods } from './graph.js';
import { questionMethods } from './questions.js';
import { registryMethods } from './registry.js';
import { semverMethods } from './semver.js';
import { textMethods } from './text.js';

/** Our jora methods, the same in the terminal and the browser. docs/methods.md describes each. */
export const methods = { ...semverMethods, ...graphMethods, ...textMethods, ...questionMethods, ...registryMethods };
