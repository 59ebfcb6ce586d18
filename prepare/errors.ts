/** A failure the user can act on. The command line prints its message, without a stack, and exits 2. */
export class DepqueryError extends Error {
  override name = 'DepqueryError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
