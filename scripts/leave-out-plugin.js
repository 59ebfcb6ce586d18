/**
 * npm's libraries load these for work that we never ask of them, and they are half of the code: their own
 * HTTP cache, replies that are not UTF-8, and finding a workspace's root. See src/registry/settings.ts.
 */
const NEVER_CALLED = /^(cacache|iconv-lite|encoding|@npmcli\/package-json|@npmcli\/map-workspaces)$/;

export const leaveOutPlugin = {
  name: 'leave-out',
  setup(build) {
    build.onResolve({ filter: NEVER_CALLED }, ({ path }) => ({ path, namespace: 'left-out' }));
    build.onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: 'module.exports = {};' }));
  },
};
