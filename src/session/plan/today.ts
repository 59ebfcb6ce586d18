// The project as it is today, with the facts that a plan is compared with.

import { withLayer } from '../../model/layers.js';
import type { Topic } from '../../model/topics.js';
import type { Model } from '../../model/types.js';
import { scriptsOf } from '../../registry/fill-tree.js';
import type { Node } from '../../registry/resolving/nodes.js';
import type { Session } from '../session.js';
import type { Trial } from './planner.js';

/** For each topic, whether a planned package has to be compared with today's copies of its name. */
const MATTERS = {
  installScripts: ({ instance }: Node): boolean => scriptsOf(instance.manifest, {}).length > 0,
  origins: ({ version }: Node, copies: Node[]): boolean => copies.some((copy) => copy.version === version),
};

type Costly = keyof typeof MATTERS;

/** The topics that the change cannot be priced without, of those that take a look at every package. */
export function topicsAtStake(trials: Trial[]): Costly[] {
  const matters = (topic: Costly, { draft, alive }: Trial): boolean =>
    [...alive].some((node) => {
      const copies = node.installable && node.name ? draft.start.copiesOf(node.name) : [];
      return copies.length > 0 && MATTERS[topic](node, copies);
    });
  return (Object.keys(MATTERS) as Costly[]).filter((topic) => trials.some((trial) => matters(topic, trial)));
}

/** `isWhole` also collects what does not change the price, for a model that others will question. */
export async function modelToday(session: Session, atStake: Costly[], isWhole: boolean): Promise<Model> {
  const topics: Topic[] = isWhole ? ['sizes', 'installScripts', 'origins'] : ['sizes', ...atStake];
  const model = await session.model(topics);
  // Where the install differs from its lockfile, the next install mends that whatever is planned.
  const settled = withLayer(model, 'drift', { drift: [] });
  const isSkipped = !model.meta.collected.installScripts && session.saves.includes('installScripts');
  // Today's scripts stay null then, and the planned packages still get theirs.
  return isSkipped ? withLayer(settled, 'installScripts', {}) : settled;
}
