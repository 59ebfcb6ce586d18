import type { Manifest } from '../types.js';

/** What npm 6 and earlier wrote into each installed manifest. The author's own fields may start with `_` too. */
const ADDED_BY_NPM =
  /^(readme|_(args|development|from|id|inBundle|inCache|installable|integrity|location|optional|phantomChildren|requested|requiredBy|resolved|shasum|shrinkwrap|spec|where|nodeVersion|npm[A-Z]\w*))$/;

export function asPublished(manifest: Manifest): Manifest {
  if (!Object.keys(manifest).some((key) => ADDED_BY_NPM.test(key))) return manifest;
  return Object.fromEntries(Object.entries(manifest).filter(([key]) => !ADDED_BY_NPM.test(key)));
}
