// Libraries that ship no types: the parts we use.
declare module '@discoveryjs/node-modules' {
  export default function scan(basedir: string): Promise<{ path?: string }[]>;
}
