// Independent answers to compare ours with. The benchmark uses them on the large installs too.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { runProcess } from './tools.js';

const label = ({ name, version }) => `${name}@${version}`;

/** Yarn leaves a manifest without a version in place of a package for another platform. */
function isPackage(folder) {
  const file = join(folder, 'package.json');
  return existsSync(file) && !JSON.parse(readFileSync(file, 'utf8')).mocked;
}

/** The edges that differ from the first hit on Node's own search path. */
export function edgesUnlikeNode(root, model) {
  return model.packages.flatMap(({ path, deps }) => {
    const { paths } = createRequire(join(realpathSync(resolve(root, path)), 'index.js')).resolve;
    return deps.flatMap(({ name, resolved }) => {
      const found = paths(`${name}/`)
        .map((modules) => join(modules, name))
        .find(isPackage);
      const expected = found ? realpathSync(found) : null;
      return expected === (resolved && resolve(root, resolved))
        ? []
        : [`${path} -> ${name}: ${resolved}, not ${expected}`];
    });
  });
}

const ASK_YARN = `
const api = require('./.pnp.cjs');
api.setup();
const { readFileSync } = require('node:fs');
const manifestAt = (folder) => JSON.parse(readFileSync(folder + '/package.json', 'utf8'));
const wanted = JSON.parse(readFileSync(0, 'utf8'));
const seen = new Set(api.getDependencyTreeRoots().map((locator) => api.getPackageInformation(locator).packageLocation));
const edges = [];
for (const folder of seen) {
  const { name, version = null } = manifestAt(folder);
  for (const dependency of wanted[name + '@' + version] ?? []) {
    let target = null;
    try {
      const found = api.resolveToUnqualified(dependency, folder + '/', { considerBuiltins: false });
      target = manifestAt(found).mocked ? null : manifestAt(found);
      if (target) seen.add(found);
    } catch {}
    edges.push(name + '@' + version + ' -> ' + dependency + ' = ' + (target && target.name + '@' + target.version));
  }
}
console.log(JSON.stringify(edges));
`;

/** Our edges and Yarn's, each as a sorted list of distinct lines. Yarn's runtime runs in a process of its own. */
export async function edgesBesideYarn(root, model) {
  const byPath = new Map(model.packages.map((pkg) => [pkg.path, pkg]));
  const names = Object.fromEntries(model.packages.map((pkg) => [label(pkg), pkg.deps.map(({ name }) => name)]));
  const { stdout, stderr, code } = await runProcess([process.execPath], ['-e', ASK_YARN], {
    cwd: root,
    input: JSON.stringify(names),
  });
  if (code !== 0) throw new Error(stderr);
  const ours = model.packages.flatMap((pkg) =>
    pkg.deps.map(({ name, resolved }) => `${label(pkg)} -> ${name} = ${resolved && label(byPath.get(resolved))}`),
  );
  return { ours: [...new Set(ours)].sort(), yarns: [...new Set(JSON.parse(stdout))].sort() };
}

function peersOf({ deps, packageJson }) {
  return [
    ...Object.keys(packageJson.peerDependencies ?? {}),
    ...deps.filter(({ type }) => type === 'peer').map(({ name }) => name),
  ];
}

/**
 * The edges that only one of the install and the lockfile has. Left aside: bundled packages, optional ones that
 * are not installed here, and peers, where Node also finds whatever hoisting put nearby.
 */
export function lockfileDifferences(onDisk, locked) {
  const bundlers = new Set(
    onDisk.packages
      .filter(({ packageJson }) => packageJson.bundleDependencies ?? packageJson.bundledDependencies)
      .map(label),
  );
  const here = new Set(onDisk.packages.map(label));
  const [left, right] = [onDisk, locked].map((model) => {
    const byPath = new Map(model.packages.map((pkg) => [pkg.path, pkg]));
    const reached = new Set(model.packages.filter(({ kind }) => kind !== 'installed'));
    const lines = new Set();
    for (const pkg of reached) {
      for (const { name, resolved, optional } of bundlers.has(label(pkg)) ? [] : pkg.deps) {
        const to = byPath.get(resolved);
        const isPeer = peersOf(pkg).includes(name);
        if (!to || (optional && !here.has(label(to)))) continue;
        if (!(isPeer && optional)) reached.add(to);
        if (!isPeer) lines.add(`${label(pkg)} -> ${name} = ${label(to)}`);
      }
    }
    return lines;
  });
  // One side may know of a peer that a package extension added, where the other has only the dependency.
  const peerEdges = [...onDisk.packages, ...locked.packages].flatMap((pkg) =>
    peersOf(pkg).map((name) => `${label(pkg)} -> ${name}`),
  );
  const counts = (line) => !peerEdges.includes(line.split(' = ')[0]);
  return [
    ...[...left]
      .filter((line) => !right.has(line))
      .filter(counts)
      .map((line) => `only installed: ${line}`),
    ...[...right]
      .filter((line) => !left.has(line))
      .filter(counts)
      .map((line) => `only locked: ${line}`),
  ];
}
