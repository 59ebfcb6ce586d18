// Libraries that ship no types: the parts we use.
declare module '@discoveryjs/node-modules' {
  export default function scan(basedir: string): Promise<{ path?: string }[]>;
}

declare module '@npmcli/config' {
  export default class Config {
    constructor(options: Record<string, unknown>);
    flat: Record<string, unknown>;
    load(): Promise<void>;
    find(key: string): string | null;
    isDefault(key: string): boolean;
  }
}

declare module '@npmcli/config/lib/definitions/index.js' {
  const parts: { definitions: Record<string, { default: unknown }>; shorthands: unknown; flatten: unknown };
  export default parts;
}

declare module 'npm-registry-fetch' {
  interface Reply {
    status: number;
    headers: { get(name: string): string | null };
    body: AsyncIterable<Buffer> & { resume(): void };
  }
  export default function fetch(uri: string, options: Record<string, unknown>): Promise<Reply>;
}

declare module 'npm-pick-manifest' {
  export default function pick(
    packument: unknown,
    wanted: string,
    options: Record<string, unknown>,
  ): { version: string };
}
