import { DepqueryError } from '../base/errors.js';

export class RegistryError extends DepqueryError {
  constructor(
    message: string,
    /** The HTTP status; 0 if there was no answer, undefined if the answer was unusable. */
    readonly status?: number,
    /** How long to wait before another try, if the registry said. Infinity if there is no point in one. */
    readonly waitMs?: number,
  ) {
    super(message);
  }

  /** The fault is the registry's, not the package's, and may be gone in a moment. */
  isPassing(): boolean {
    return this.status !== undefined && ([0, 408, 429].includes(this.status) || this.status >= 500);
  }
}
