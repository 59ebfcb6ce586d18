export type ImportRecord = Record<string, unknown>;
