// From what a reader found to the stored model.

import manifestOfTool from '../../package.json' with { type: 'json' };
import { distances, edgeTargets, setFlags } from '../../prepare/graph/flags.js';
import { compareText } from '../base/util.js';
import { joinPath } from '../io/paths.js';
import type { OverrideRule } from '../managers/common/override-rules.js';
import type { Instance, Tree } from '../managers/tree.js';
import type { Project } from '../managers/types.js';
import { FORMAT } from '../model/constants.js';
import { tidyWarnings } from '../model/layers.js';
import { enginesOf } from '../model/manifest/engines.js';
import { nameOf, versionOf } from '../model/manifest/identity.js';
import { licensesOf } from '../model/manifest/license.js';
import { platformOf } from '../model/manifest/platform.js';
import { ALL_TOPICS } from '../model/topics.js';
import type { EdgeRecord, Meta, Model, PackageRecord } from '../model/types.js';
import { installScriptsOf } from './contents/entries.js';
import { idleTest } from './edges/idle-overrides.js';
import { judge } from './edges/judge.js';
import { ruleFinder } from './edges/overrides.js';
import { setPeerFaults } from './edges/peer-faults.js';
import { resolveLinks } from './edges/resolve.js';

export function installState(packages: PackageRecord[]): Meta['installed'] {
  const ownEdges = packages.flatMap(({ kind, deps }) => (kind === 'installed' ? [] : deps));
  const missing = ownEdges.filter(({ status }) => status === 'missing');
  const installed = packages.filter(({ kind, extraneous }) => kind === 'installed' && !extraneous);
  if (missing.length === 0) return 'all';
  const lacksProduction = missing.some(({ type }) => type === 'prod');
  if (installed.length === 0) return missing.some(({ type }) => type !== 'peer') ? 'none' : 'all';
  const lacksDevelopment = missing.some(({ type }) => type === 'dev') && !installed.some(({ dev }) => dev);
  return lacksDevelopment && !lacksProduction ? 'production' : 'all';
}

function otherManifest({ files, manager }: Project, folder: string): { manifestFile: string } | undefined {
  const has = (name: string): boolean => files.has(joinPath(folder, name));
  const manifestFile = has('package.json') ? undefined : manager.otherManifests?.find(has);
  return manifestFile === undefined ? undefined : { manifestFile };
}

/** The manager wrote these edges, so what is out of range there is its own choice, whether or not we can name the setting. */
function trustLockfile(packages: PackageRecord[]): void {
  for (const { kind, deps } of packages) {
    for (const edge of kind === 'installed' ? deps : [])
      if (edge.status === 'invalid' && edge.type !== 'peer' && edge.override === null) edge.status = 'overridden';
  }
}

/** Works out all that follows from the edges. */
export function settle(
  packages: PackageRecord[],
  project: Project,
  { lacksPeers }: Pick<Tree, 'lacksPeers'> = {},
): void {
  setFlags(packages);
  // What an intended package needs is intended too.
  const isIntended = ({ intended }: PackageRecord): boolean => intended;
  const kept = packages.some(isIntended) ? distances(packages, edgeTargets(packages), isIntended, () => true) : null;
  packages.forEach((record, index) => {
    record.intended = record.extraneous && kept !== null && kept[index] !== -1;
  });
  setPeerFaults(packages, project.peers, lacksPeers);
}

/** `settle` works out its flags, and the topics that the tree does not record stay null. */
function recordOf(
  project: Project,
  { records }: Tree,
  instance: Instance,
  license: string | null,
  deps: EdgeRecord[],
): PackageRecord {
  const { path, kind, manifest } = instance;
  const { os, cpu } = platformOf(manifest);
  const record: PackageRecord = {
    path,
    name: nameOf(manifest),
    version: versionOf(manifest),
    kind,
    dev: false,
    optional: false,
    bundled: instance.bundled,
    extraneous: false,
    intended: instance.intended ?? false,
    depth: null,
    entry: null,
    license,
    licenseFile: null,
    engines: enginesOf(manifest.engines),
    moduleType: null,
    installScripts: records.includes('installScripts')
      ? (instance.installScripts ?? installScriptsOf(manifest, false))
      : null,
    size: null,
    sizeByType: null,
    sharedFiles: instance.sharedFiles ?? null,
    deps,
    packageJson: kind !== 'installed' || records.includes('manifests') ? manifest : {},
    os,
    cpu,
  };
  if (instance.unrecorded) record.unrecorded = instance.unrecorded;
  if (records.includes('origins'))
    Object.assign(record, { origin: instance.origin ?? null, patched: instance.patched ?? null });
  return kind === 'installed' ? record : { ...record, ...otherManifest(project, path) };
}

export async function buildModel(project: Project, tree: Tree): Promise<Model> {
  const links = await resolveLinks(project, tree);
  const matches = new Map<OverrideRule, number>();
  const findRules = ruleFinder(project.overrides, links, (rule) => matches.set(rule, (matches.get(rule) ?? 0) + 1));
  const [root, ...rest] = tree.instances;
  const instances = [root, ...rest.sort((a, b) => compareText(a.path, b.path))];
  const licenses = await licensesOf(instances.map(({ manifest }) => manifest));

  const packages = instances.map((instance, index) => {
    const deps = (links.get(instance) ?? []).map((link) => judge(project, findRules, instance, link));
    return recordOf(project, tree, instance, licenses[index], deps);
  });
  if (tree.source === 'lockfile') trustLockfile(packages);
  settle(packages, project, tree);
  const isIdle = idleTest(packages, tree.source);
  const collected = tree.source === 'lockfile' ? [...tree.records, 'drift'] : tree.records;

  return {
    format: FORMAT,
    meta: {
      tool: 'depquery',
      version: manifestOfTool.version,
      time: new Date().toISOString(),
      packageManager: project.manager.name,
      packageManagerVersion: project.version,
      yarnEdition: project.manager.yarnEdition ?? null,
      ...(project.manager.driver && { driver: project.manager.driver }),
      layout: tree.layout,
      source: tree.source,
      installed: tree.source === 'lockfile' ? 'all' : installState(packages),
      ...(tree.lacksPeers && { lacksPeers: true }),
      scope: { prod: false, workspace: null },
      collected: Object.fromEntries(ALL_TOPICS.map((topic) => [topic, collected.includes(topic)])),
    },
    manifest: project.manifest && root.manifest,
    packages,
    overrides: project.overrides.map((rule) => {
      const { key, value, field, honoured, at } = rule;
      return {
        key,
        value,
        field,
        honoured,
        at,
        matches: matches.get(rule) ?? 0,
        idle: !matches.has(rule) && isIdle(rule),
      };
    }),
    warnings: tidyWarnings(tree.warnings),
    ...(tree.source === 'lockfile' && { drift: tree.drift ?? [] }),
  };
}
