// What people write in place of our names.

function table(rows: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(rows).flatMap(([words, meant]) => words.split(' ').map((word) => [word, meant])));
}

const EDGE_SECTIONS = {
  devDependencies: 'deps.[type = "dev"]',
  peerDependencies: 'deps.[type = "peer"]',
  optionalDependencies: 'deps.[type = "optional"]',
};

/** For each type, the path that a word stands for. */
export const fieldSlips = (type: string): Map<string, string> =>
  table(
    {
      Project: {
        'dependencies deps': 'root.deps',
        ...Object.fromEntries(Object.entries(EDGE_SECTIONS).map(([word, path]) => [word, `root.${path}`])),
        'modules nodes pkgs node_modules': 'packages',
        edges: 'packages.deps',
        dupes: 'duplicates',
        'vulnerabilities advisories': 'audit()',
        'prod production': 'packages.[not dev]',
        deprecated: 'packages.[registry.deprecated]',
        workspace: 'workspaces',
        totalSize: 'sizeReport().total',
      },
      Package: {
        'dependencies children requires edgesOut': 'deps',
        ...EDGE_SECTIONS,
        'peers peerDeps': EDGE_SECTIONS.peerDependencies,
        'dependants parents requiredBy usedBy edgesIn': 'dependents',
        'bytes unpackedSize installSize selfSize': 'size.self',
        totalSize: 'size.total',
        fileCount: 'size.files',
        'vulnerabilities vulnerable': 'registry.advisories',
        latestVersion: 'registry.latest',
        'hasInstallScript hasInstallScripts': 'installScripts',
        postinstall: 'packageJson.scripts.postinstall',
        'manifest pkg': 'packageJson',
        'location dir folder': 'path',
        level: 'depth',
        type: 'kind',
        'devDependency development': 'dev',
        'topLevel isDirect': 'direct',
        isDev: 'dev',
      },
      Edge: { 'spec wanted': 'range', 'package target': 'to', 'parent source': 'from', kind: 'type' },
      Size: { 'bytes own unpacked': 'self' },
      Duplicate: { 'count instances': 'copies.size()', packages: 'copies', size: 'wasted', version: 'versions' },
      LicenseGroup: { 'name key id': 'license' },
      Problem: { kind: 'type' },
      Outdated: { 'version installed': 'current' },
      group: { 'items values packages': 'value', 'count length size': 'value.size()' },
    }[type] ?? {},
  );

/** For each type, the test that a word stands for. A `%` is where the path to the value goes. */
export const testSlips = (type: string): Map<string, string> =>
  table(
    {
      Package: {
        'prod production dependencies': 'not %dev',
        'dev development devDependencies': '%dev',
        'optional optionalDependencies': '%optional',
        direct: '%direct',
        'transitive indirect': '%depth > 1',
        bundled: '%bundled',
        extraneous: '%extraneous',
        'peer peerDependencies': '%dependents.type has "peer"',
        'workspace isWorkspace': '%kind = "workspace"',
        'esm module': '%moduleType = "esm"',
        'cjs commonjs': '%moduleType = "cjs"',
        outdated: '%registry.latest and %version.semverCompare(%registry.latest) < 0',
        'duplicate duplicated': '%name in @.duplicates.name',
      },
      Edge: {
        dev: '%type = "dev"',
        peer: '%type = "peer"',
        'prod production': '%type = "prod"',
        missing: '%status = "missing"',
        invalid: '%status = "invalid"',
      },
    }[type] ?? {},
  );

/** Other tools' words for one of a field's fixed values. */
export const valueSlips = (): Map<string, string> =>
  table({
    'dependencies dependency production runtime': 'prod',
    'devDependencies devDependency development': 'dev',
    'peerDependencies peerDependency': 'peer',
    optionalDependencies: 'optional',
    module: 'esm',
    commonjs: 'cjs',
    medium: 'moderate',
    'package external': 'installed',
    unmet: 'missing',
  });

/** The names that JavaScript, lodash and jq have for a method. */
export const methodSlips = (): Map<string, string> =>
  table({
    'length len': 'size',
    contains: 'includes',
    test: 'match',
    'sortBy sort_by orderBy toSorted': 'sort',
    'groupBy group_by': 'group',
    'flatMap pluck': 'map',
    'maxBy max_by': 'max',
    'minBy min_by': 'min',
    'add sumBy total': 'sum',
    'mean average': 'avg',
    to_entries: 'entries',
    from_entries: 'fromEntries',
    toReversed: 'reverse',
    ascii_downcase: 'toLowerCase',
  });

/** The fields of package.json that npm documents or that most tools read. */
export const MANIFEST_FIELDS = (
  'author bin browser bugs bundleDependencies config contributors cpu dependencies description devDependencies ' +
  'directories engines exports files funding homepage imports keywords license licenses main maintainers man module name ' +
  'optionalDependencies os overrides packageManager peerDependencies peerDependenciesMeta private publishConfig ' +
  'bundledDependencies repository resolutions scripts sideEffects type types typings version workspaces'
).split(' ');
