import { setFlagsFromString } from 'node:v8';

/**
 * Reading a project runs a lot of code a few thousand times each. V8 would compile much of it with every
 * call inlined, which costs more than it gains. The flag is put back, because while it differs from the
 * default, Node cannot use the saved bytecode of its own modules.
 */
export async function withCheapCompiles<Result>(work: () => Promise<Result>): Promise<Result> {
  setFlagsFromString('--no-turbo-inlining');
  try {
    return await work();
  } finally {
    setFlagsFromString('--turbo-inlining');
  }
}
