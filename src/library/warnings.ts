export interface QueryOptions {
  /** Gets each sign that the query does not ask what you meant. The default makes it a process warning. */
  onWarning?(message: string): void;
}

export function passOn(warnings: string[], { onWarning }: QueryOptions = {}): void {
  for (const message of warnings) {
    if (onWarning) onWarning(message);
    else process.emitWarning(message, 'DepqueryWarning');
  }
}
