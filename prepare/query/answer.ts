// The library's published types reach this file, so it must not import jora, which is bundled and has no types.

export interface Review {
  /** Signs that the query does not ask what its author meant. */
  warnings: string[];
  /** Those of the warnings that are about a part which can never match. */
  faults: string[];
}
