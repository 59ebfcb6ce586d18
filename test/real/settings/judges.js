// What each package manager says about its own install.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const jsonLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

function splitLabel(label) {
  const at = label.indexOf('@', 1);
  return { name: label.slice(0, at), version: label.slice(at + 1) };
}

const LISTS = {
  async npm({ manage }) {
    const nodes = JSON.parse((await manage(['query', '*'])).stdout);
    return nodes.filter(({ inBundle }) => !inBundle);
  },

  async pnpm({ manage }) {
    const { stdout } = await manage(['list', '--recursive', '--depth', 'Infinity', '--json']);
    const below = (node) =>
      Object.values({ ...node.dependencies, ...node.devDependencies, ...node.optionalDependencies }).flatMap(
        (child) => [{ name: child.from, version: child.version }, ...below(child)],
      );
    // With separate lockfiles there is one document for each.
    return stdout
      .split(/^(?=\[)/m)
      .flatMap((document) => JSON.parse(document))
      .flatMap(below);
  },

  async yarn1({ manage }) {
    const lines = jsonLines((await manage(['list', '--json', '--no-progress'])).stdout);
    const flatten = ({ name, shadow, children = [] }) =>
      shadow ? [] : [splitLabel(name), ...children.flatMap(flatten)];
    return lines.find(({ type }) => type === 'tree').data.trees.flatMap(flatten);
  },

  async yarn4({ manage }) {
    const lines = jsonLines((await manage(['info', '--all', '--recursive', '--json'])).stdout);
    return lines.map(({ value, children }) => ({ name: splitLabel(value).name, version: children.Version }));
  },

  async bun({ manage }) {
    const { stdout } = await manage(['pm', 'ls', '--all']);
    return [...stdout.matchAll(/── (\S+)/g)].map(([, label]) => splitLabel(label));
  },

  deno({ cwd }) {
    const { npm = {}, jsr = {} } = JSON.parse(readFileSync(join(cwd, 'deno.lock'), 'utf8'));
    return Object.keys({ ...npm, ...jsr })
      .map(splitLabel)
      .map(({ name, version }) => ({ name, version: version.split('_')[0] }));
  },
};

/** The `{ name, version }` of every package that the manager lists, its own workspaces and links among them. */
export async function listedBy(project) {
  return (LISTS[project.tool] ?? LISTS[project.manager])(project);
}

/** How the output of an install begins a complaint about peers. */
export const PEER_WARNING =
  /ERESOLVE|issues with peer dep|peers check|(unmet|incorrect) peer dep|peer dependency issues|YN00(02|60|86)/i;

const linesOf = (text, pattern) => text.split('\n').filter((line) => pattern.test(line));

const PEER_COMPLAINTS = {
  // npm refuses to install a conflict unless it is forced. `npm ls` is no judge: it ignores legacy-peer-deps.
  npm: (_, installOutput) => installOutput.match(/(?<=Could not resolve dependency:\s+npm warn ).*/g) ?? [],
  async pnpm({ tool, manage }, installOutput) {
    if (tool === 'pnpm9' || tool === 'pnpm') return linesOf(installOutput, /✕ (unmet|missing) peer/);
    if (!PEER_WARNING.test(installOutput)) return [];
    return linesOf((await manage(['peers', 'check'], { mayFail: true })).output, /✕/);
  },
  yarn1: (_, installOutput) => linesOf(installOutput, /(unmet|incorrect) peer dependency/),
  // The install only counts the faults among dependencies, and leaves naming them to this command.
  async yarn4({ manage }, installOutput) {
    if (!PEER_WARNING.test(installOutput)) return [];
    return linesOf((await manage(['explain', 'peer-requirements'])).stdout, /✘/);
  },
  bun: (_, installOutput) => linesOf(installOutput, /^warn:.* peer /),
  deno: (_, installOutput) => linesOf(installOutput, /─ peer /),
};

/** The lines in which the manager complains about a peer. */
export async function peerComplaintsOf(project, installOutput) {
  return (PEER_COMPLAINTS[project.tool] ?? PEER_COMPLAINTS[project.manager])(project, installOutput);
}
