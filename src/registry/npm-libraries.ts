// npm's libraries share much of their code, so the build keeps them together in one file.
export { default as pickManifest } from 'npm-pick-manifest';
export { default as registryFetch, pickRegistry } from 'npm-registry-fetch';
