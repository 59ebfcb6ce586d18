export type RegistryRecord = Record<string, unknown>;
