// A module of our own, because a bundler's `import()` of a CommonJS library gives no named exports.
export { packageExtensions } from '@yarnpkg/extensions';
