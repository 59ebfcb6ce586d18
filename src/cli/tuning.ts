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
const SLOW_GROWTH: Flag = ['--heap-growing-percent=50', '--heap-growing-percent=0'];
/** In a smaller project, saving memory is not worth the time. */
const MANY_PACKAGES = 10_000;

/** V8 complains on stderr of a flag it does not know, so a later Node runs untuned. */
const NEWEST_TRIED = 26;
const NODE = Number.parseInt(process.versions.node, 10);
/** An earlier Node has no lighter optimiser to fall back on, and adding up the sizes of a large project needs one. */
export const TUNES_SIZES = NODE >= 24;

function set(flags: Iterable<Flag>, to: 'tuned' | 'usual'): void {
  if (NODE > NEWEST_TRIED) return;
  for (const [tuned, usual] of flags) setFlagsFromString(to === 'tuned' ? tuned : usual);
}

/** The flags that stay tuned until the process ends. */
const kept = new Set<Flag>();

/** For reading an install. The flags are put back, because until then Node cannot use its own saved bytecode. */
export async function tunedForScan<Result>(work: () => Promise<Result>): Promise<Result> {
  set(FOR_SCAN, 'tuned');
  try {
    return await work();
  } finally {
    set(FOR_SCAN, 'usual');
    set(kept, 'tuned');
  }
}

function keep(flags: Flag[]): void {
  // The launcher saves bytecode at exit, and V8 takes it back only under the flags that it was saved with.
  if (kept.size === 0) process.prependOnceListener('exit', () => set(kept, 'usual'));
  for (const flag of flags) kept.add(flag);
  set(flags, 'tuned');
}

/** Makes V8 clean up sooner, if the project is large. */
export function tuneForSize(packages: number): void {
  if (packages >= MANY_PACKAGES) keep([SLOW_GROWTH]);
}

/** Saves more memory, and costs more time. It must come before the first tree is read. */
export function tuneForTwoTrees(): void {
  keep([SLOW_GROWTH, SMALL_YOUNG_HEAP]);
}
