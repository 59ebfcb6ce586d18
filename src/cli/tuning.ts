import { setFlagsFromString } from 'node:v8';

/** Each V8 flag as we set it, and as it is by default. */
const FLAGS = [
  // Each function runs a few thousand times: enough for V8 to optimise it, and too little to gain from that.
  ['--no-turbofan', '--turbofan'],
  ['--no-baseline-batch-compilation', '--baseline-batch-compilation'],
  // Most of what is parsed is dropped at once, and fresh memory for it costs more than collecting it does.
  ['--semi-space-growth-factor=1', '--semi-space-growth-factor=2'],
];
/** V8 complains on stderr of a flag it does not know, so a later Node runs untuned. */
const NEWEST_TRIED = 26;
const NODE = Number.parseInt(process.versions.node, 10);
const IS_TRIED = NODE <= NEWEST_TRIED;
/** An earlier Node has no lighter optimiser to fall back on, and adding up the sizes of a large project needs one. */
export const TUNES_SIZES = NODE >= 24;

/** For reading an install. The flags are put back, because until then Node cannot use its own saved bytecode. */
export async function tunedForScan<Result>(work: () => Promise<Result>): Promise<Result> {
  const flags = IS_TRIED ? FLAGS : [];
  for (const [tuned] of flags) setFlagsFromString(tuned);
  try {
    return await work();
  } finally {
    for (const [, usual] of flags) setFlagsFromString(usual);
  }
}

/** For commands that hold two trees. V8 would let its heap grow to four times what is in use before it cleans up. */
export function limitGarbage(): void {
  if (!IS_TRIED) return;
  setFlagsFromString('--heap-growing-percent=50');
  // The launcher saves bytecode at exit, and V8 takes it back only under the flags that it was saved with.
  process.prependOnceListener('exit', () => setFlagsFromString('--heap-growing-percent=0'));
}
