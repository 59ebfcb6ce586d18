// These libraries ship no types.
declare module 'spdx-license-ids' {
  const ids: string[];
  export default ids;
}

declare module 'spdx-exceptions' {
  const ids: string[];
  export default ids;
}
