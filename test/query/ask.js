import { prepareGraph } from '../../prepare/index.js';
import { toPlain } from '../../prepare/query/plain.js';
import { compileQuery } from '../../prepare/query/run.js';
import { adviceFor } from '../../src/managers/index.js';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { collect } from '../support/index.js';
import { sampleProject } from './sample.js';

const registry = await startFakeRegistry({
  packages: (name) => packument(name, { '2.6.9': { deprecated: 'old' }, '99.0.0': {} }),
  advisories: { debug: [{ id: 1, severity: 'critical', title: 'Hole' }] },
});
export const model = await collect({
  cwd: sampleProject(),
  imports: true,
  readmes: true,
  online: true,
  registry: registry.url,
});
registry.close();

export const graph = prepareGraph(model, {}, { advice: adviceFor(model) });

/** The answer on the sample project, and all that is said about the query, be it an error or warnings. */
export function ask(text) {
  try {
    const { value, warnings } = compileQuery(text)(graph, { finish: toPlain });
    return { value, said: warnings.join('\n') };
  } catch (error) {
    if (error.name !== 'DepqueryError') throw error;
    return { said: error.message };
  }
}

export function suggestionIn(message) {
  return /^Try: (.*)$/m.exec(message)?.[1];
}
