// `scriptsAllowed`: what the package manager's settings say of each package, whether or not it has a script.

import { DepqueryError } from '../../base/errors.js';
import { fromAddress } from '../../managers/common/origin.js';
import type { Candidate } from '../../managers/scripts.js';
import type { Project } from '../../managers/types.js';
import type { Layer } from '../../model/layers.js';
import type { EdgeRecord, Model } from '../../model/types.js';
import { edgesTo, lockedEntries } from './locked.js';
import { settingsContext } from './registries.js';

function askedFor(edges: EdgeRecord[]): Candidate['origin'] {
  const address = edges.find(
    ({ range, version }) => range === null && /^(?!npm:|catalog:).*[:/]/.test(version ?? ''),
  )?.version;
  return address ? fromAddress(address, null) : { type: 'registry', url: null };
}

export async function collectScriptsAllowed({ model, project }: { model: Model; project: Project }): Promise<Layer> {
  const unknown = model.packages.map(() => ({ scriptsAllowed: null }));
  if (project.manager.name === null) return { packages: unknown };
  try {
    const policy = await (await project.manager.scriptPolicy())(settingsContext(project), project.workspaces);
    const entriesOf = await lockedEntries(model, project);
    const incoming = edgesTo(model);
    const packages = model.packages.map((record) => {
      const { name, version, kind, bundled } = record;
      const edges = incoming(record);
      const locked = entriesOf instanceof DepqueryError ? undefined : entriesOf(record).at(0)?.downloads[0];
      return { scriptsAllowed: policy({ name, version, kind, bundled, edges, origin: locked ?? askedFor(edges) }) };
    });
    return { packages };
  } catch (error) {
    if (!(error instanceof DepqueryError)) throw error;
    const message = `has settings that do not tell which install scripts may run. ${error.message}`;
    return { packages: unknown, warnings: [{ path: '.', message }] };
  }
}
