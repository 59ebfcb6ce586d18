/** A failure the user can act on. The command line prints its message, without a stack, and exits 2. */
export class DepqueryError extends Error {
  override name = 'DepqueryError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A part of the answer could not be found out. What is known is in `result`, and `reasons` say what is not. */
export class IncompleteError<Result = unknown> extends DepqueryError {
  override name = 'IncompleteError';

  constructor(
    readonly result: Result,
    readonly reasons: string[],
  ) {
    super(`The answer is incomplete: ${reasons.join('; ')}.`);
  }
}
