// With `--online`, a lockfile is read together with what the registry says of its packages.

import { reasonsOf } from '../../prepare/graph/gaps.js';
import type { ReadOptions, Source } from '../collect/source.js';
import type { Progress } from '../collect/types.js';
import type { Filled } from '../registry/fill.js';
import type { NetworkOptions } from '../registry/settings.js';

export interface FillOptions extends NetworkOptions {
  online?: boolean;
  progress?: Progress;
}

/** A range that is still unknown is no gap in any topic, so the failures are told once, here. */
function noticesOf({ model }: Source, { failures }: Filled): string[] {
  const gaps = model.packages.flatMap(({ name, path }) => {
    const cause = failures.get(path);
    return cause
      ? [{ topic: 'registry' as const, what: 'What the lockfile lacks stays', name: name ?? path, cause }]
      : [];
  });
  return reasonsOf(gaps).map((reason) => `${reason}.`);
}

/** `read` gets the hook that fills a lockfile's tree. For an install it never calls that, and nothing is asked. */
export async function readFilled(
  read: (fill: ReadOptions['fill']) => Promise<Source>,
  { online, registry, offline, progress = () => {} }: FillOptions,
): Promise<Source> {
  let filled: Filled | undefined;
  const fill: ReadOptions['fill'] = async (project, tree) => {
    const { openClient } = await import('../registry/client.js');
    const { fillLockfile } = await import('../registry/fill.js');
    filled = await fillLockfile(await openClient(project, { registry, offline }), project, tree, progress);
  };
  const source = await read(online ? fill : undefined);
  if (!filled) return source;
  const { withFilled } = await import('../registry/fill.js');
  const notices = [...source.notices, ...noticesOf(source, filled)];
  return { ...source, model: withFilled(source.model, filled), notices };
}
