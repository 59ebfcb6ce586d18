import { setFlagsFromString } from 'node:v8';

/**
 * Reading an install runs a lot of code a few thousand times each, which is enough for V8 to optimise it and
 * too little to gain from that. The flag is put back, because while it differs from the default, Node cannot
 * use the saved bytecode of its own modules.
 */
export async function withoutOptimizer<Result>(work: () => Promise<Result>): Promise<Result> {
  setFlagsFromString('--no-turbofan');
  try {
    return await work();
  } finally {
    setFlagsFromString('--turbofan');
  }
}
