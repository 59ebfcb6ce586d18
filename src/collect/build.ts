// From what a reader found to the stored model.
import manifestOfTool from '../../package.json' with { type: 'json' };
import { setFlags } from '../../prepare/graph/flags.js';
import { TOPICS } from '../../prepare/graph/topics.js';
import { compareText } from '../../prepare/util.js';
import { FORMAT, type Meta, type Model, type PackageRecord, type Topic, type Warning } from '../model/types.js';
import { installScriptsOf } from './contents/entries.js';
import { judge } from './edges/judge.js';
import { overrideRules } from './edges/override-rules.js';
import { ruleFinder } from './edges/overrides.js';
import { resolveLinks } from './edges/resolve.js';
import { createCleaner } from './manifest/clean.js';
import { enginesOf } from './manifest/engines.js';
import { fieldOf, nameOf, versionOf } from './manifest/identity.js';
import { licensesOf } from './manifest/license.js';
import type { Project } from './project/load.js';
import type { Tree } from './types.js';

function installState(packages: PackageRecord[]): Meta['installed'] {
  const ownEdges = packages.flatMap(({ kind, deps }) => (kind === 'installed' ? [] : deps));
  const missing = ownEdges.filter(({ status }) => status === 'missing');
  const installed = packages.filter(({ kind }) => kind === 'installed');
  if (missing.length === 0) return 'all';
  const lacksProduction = missing.some(({ type }) => type === 'prod');
  if (installed.length === 0) return missing.some(({ type }) => type !== 'peer') ? 'none' : 'all';
  const lacksDevelopment = missing.some(({ type }) => type === 'dev') && !installed.some(({ dev }) => dev);
  return lacksDevelopment && !lacksProduction ? 'production' : 'all';
}

/** Adds to a model's warnings, which stay sorted so that the order of collecting does not show. */
export function addWarnings(model: Model, warnings: Warning[]): void {
  const byText = new Map([...model.warnings, ...warnings].map((item) => [`${item.path}\0${item.message}`, item]));
  model.warnings = [...byText].sort(([a], [b]) => compareText(a, b)).map(([, warning]) => warning);
}

export async function buildModel(project: Project, tree: Tree): Promise<Model> {
  const links = await resolveLinks(project, tree);
  const rules = overrideRules(project);
  const findRules = ruleFinder(rules, links);
  const [root, ...rest] = tree.instances;
  const instances = [root, ...rest.sort((a, b) => compareText(a.path, b.path))];
  const licenses = await licensesOf(instances.map(({ manifest }) => manifest));

  const packages = instances.map(
    (instance, index): PackageRecord => ({
      path: instance.path,
      name: nameOf(instance.manifest),
      version: versionOf(instance.manifest),
      kind: instance.kind,
      dev: false,
      optional: false,
      bundled: instance.bundled,
      extraneous: false,
      intended: instance.intended ?? false,
      depth: null,
      entry: null,
      license: licenses[index],
      licenseFile: null,
      engines: enginesOf(fieldOf(instance.manifest, 'engines')),
      moduleType: null,
      installScripts: tree.records.includes('installScripts')
        ? (instance.installScripts ?? installScriptsOf(instance.manifest, false))
        : null,
      size: null,
      sizeByType: null,
      sharedFiles: instance.sharedFiles ?? null,
      deps: (links.get(instance) ?? []).map((link) => judge(project, findRules, instance, link)),
      packageJson: instance.manifest,
    }),
  );
  setFlags(packages);

  const clean = createCleaner(project.root);
  const topics = Object.keys(TOPICS) as Topic[];
  const model: Model = {
    format: FORMAT,
    meta: {
      tool: 'depquery',
      version: manifestOfTool.version,
      time: new Date().toISOString(),
      ...project.manager,
      layout: tree.layout,
      source: tree.source,
      installed: tree.source === 'lockfile' ? 'all' : installState(packages),
      scope: { prod: false, workspace: null },
      collected: Object.fromEntries(topics.map((topic) => [topic, tree.records.includes(topic)])) as Meta['collected'],
    },
    manifest: project.manifest && root.manifest,
    packages,
    overrides: rules.map(({ record }) => ({ ...record, key: clean.text(record.key), value: clean.spec(record.value) })),
    warnings: [],
  };
  addWarnings(model, tree.warnings);
  return model;
}
