// Libraries that ship no types: the parts we use.
declare module '@discoveryjs/node-modules' {
  export default function scan(basedir: string): Promise<{ path?: string }[]>;
}

declare module 'npm-registry-fetch' {
  interface Reply {
    status: number;
    headers: { get(name: string): string | null };
    body: AsyncIterable<Buffer> & { resume(): void };
  }
  export default function fetch(uri: string, options: Record<string, unknown>): Promise<Reply>;
  export function pickRegistry(spec: string): string;
}

declare module 'npm-pick-manifest' {
  export default function pick(
    packument: unknown,
    wanted: string,
    options: Record<string, unknown>,
  ): { version: string };
}
