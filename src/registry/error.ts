import { DepqueryError } from '../base/errors.js';

export class RegistryError extends DepqueryError {
  constructor(
    message: string,
    /** The HTTP status; 0 if there was no answer, undefined if the answer was unusable. */
    readonly status?: number,
  ) {
    super(message);
  }

  /** The fault is the registry's, not the package's, and may be gone in a moment. */
  isPassing(): boolean {
    return this.status !== undefined && (this.status === 0 || this.status === 429 || this.status >= 500);
  }
}
