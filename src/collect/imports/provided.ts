// Modules that no package of that name stands behind: the project or a framework makes them up.

/** By the package that provides them. */
const FROM_FRAMEWORK: [host: string, specifiers: RegExp][] = [
  ['@docusaurus/core', /^@(docusaurus|generated|site|theme|theme-init|theme-original)\//],
  ['ember-source', /^(@ember\/|@glimmer\/|ember$|rsvp$)/],
  ['unocss', /^uno\.css$/],
  ['vitepress', /^@(theme\/|siteData$)/],
];

/** These are real packages too, but Next.js never looks for them. */
const HANDLED_BY_NEXT = /^(server|client)-only$/;

const MODULE_DECLARATION = /^\s*declare\s+module\s+["']([^"'\n]+)["']/gm;

/** The names in `declare module "…"`, which may hold one `*`. In a file that is a module, that only extends a package. */
export function declaredModules(text: string): string[] {
  if (!text.includes('declare') || /^(import|export)\s/m.test(text)) return [];
  return [...text.matchAll(MODULE_DECLARATION)].map(([, name]) => name).filter((name) => name !== '*');
}

const MOCK = /\.(?:doMock|mock|unstable_mockModule)\(\s*["']([^"'\n]+)["']/g;

/** Jest lets a test import a module that exists only as its mock. */
export function virtualMocks(text: string): string[] {
  return /\bvirtual:\s*true/.test(text) ? [...text.matchAll(MOCK)].map(([, name]) => name) : [];
}

export function matchesPattern(pattern: string, specifier: string): boolean {
  const [before, after] = pattern.split('*');
  return after === undefined ? pattern === specifier : specifier.startsWith(before) && specifier.endsWith(after);
}

/** A name that is in the tree is a real package: `declare module` also gives types to those. */
export function providedTest(modules: string[], inTree: Set<string>): (name: string, specifier: string) => boolean {
  const frameworks = FROM_FRAMEWORK.filter(([host]) => inTree.has(host));
  return (name, specifier) =>
    (inTree.has('next') && HANDLED_BY_NEXT.test(name)) ||
    (!inTree.has(name) &&
      (modules.some((pattern) => matchesPattern(pattern, specifier)) ||
        frameworks.some(([, specifiers]) => specifiers.test(specifier))));
}
