// npm's defaults, without the rest of the library, which takes long to load.
declare module 'npm-registry-fetch/lib/default-opts.js' {
  const defaults: { registry: string };
  export default defaults;
}
