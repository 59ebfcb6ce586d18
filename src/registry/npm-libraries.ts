// npm's libraries share much of their code, so the build keeps them together in one file.
export { default as Config } from '@npmcli/config';
export { default as npmSettings } from '@npmcli/config/lib/definitions/index.js';
export { default as pickManifest } from 'npm-pick-manifest';
export { default as registryFetch } from 'npm-registry-fetch';
