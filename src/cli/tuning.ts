import { setFlagsFromString } from 'node:v8';

/** A V8 flag as we set it, and as it is by default. */
type Flag = [tuned: string, usual: string];

/** Most of what is parsed is dropped at once, and fresh memory for it costs more than collecting it does. */
const SMALL_YOUNG_HEAP: Flag = ['--semi-space-growth-factor=1', '--semi-space-growth-factor=2'];
const FOR_SCAN: Flag[] = [
  // Each function runs a few thousand times: enough for V8 to optimise it, and too little to gain from that.
  ['--no-turbofan', '--turbofan'],
  ['--no-baseline-batch-compilation', '--baseline-batch-compilation'],
  SMALL_YOUNG_HEAP,
];
/** V8 would let its heap grow to four times what is in use before it cleans up. */
const FOR_TWO_TREES: Flag[] = [['--heap-growing-percent=50', '--heap-growing-percent=0'], SMALL_YOUNG_HEAP];

/** V8 complains on stderr of a flag it does not know, so a later Node runs untuned. */
const NEWEST_TRIED = 26;
const NODE = Number.parseInt(process.versions.node, 10);
/** An earlier Node has no lighter optimiser to fall back on, and adding up the sizes of a large project needs one. */
export const TUNES_SIZES = NODE >= 24;

function set(flags: Flag[], to: 'tuned' | 'usual'): void {
  if (NODE > NEWEST_TRIED) return;
  for (const [tuned, usual] of flags) setFlagsFromString(to === 'tuned' ? tuned : usual);
}

let isLimited = false;

/** For reading an install. The flags are put back, because until then Node cannot use its own saved bytecode. */
export async function tunedForScan<Result>(work: () => Promise<Result>): Promise<Result> {
  set(FOR_SCAN, 'tuned');
  try {
    return await work();
  } finally {
    set(FOR_SCAN, 'usual');
    if (isLimited) set(FOR_TWO_TREES, 'tuned');
  }
}

/** For commands that hold two trees. It saves most if it comes before the first is read. */
export function limitGarbage(): void {
  if (isLimited) return;
  isLimited = true;
  set(FOR_TWO_TREES, 'tuned');
  // The launcher saves bytecode at exit, and V8 takes it back only under the flags that it was saved with.
  process.prependOnceListener('exit', () => set(FOR_TWO_TREES, 'usual'));
}
