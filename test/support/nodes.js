// Other versions of Node: the newest LTS for the tests, and 24 for the benchmark.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ensureInstalled, findOnPath, nativeBinary, TOOLS } from './installing.js';

export const LTS = 26;
const CONDA_VERSIONS = { 24: '24.16.0', 26: '26.10.0' };

const isRunning = (major) => Number.parseInt(process.versions.node, 10) === major;
const condaFolder = (major) => join(TOOLS, `.node-${CONDA_VERSIONS[major]}`);
const condaNode = (major) => join(condaFolder(major), process.platform === 'win32' ? 'node.exe' : 'bin/node');
const npmFolder = (major) => join(dirname(TOOLS), `node${major}`);

/** The copies of Node on npm are not published by Node's makers, so they are the last resort. */
export function ensureNode(major) {
  if (isRunning(major) || existsSync(condaNode(major))) return;
  const micromamba = findOnPath('micromamba', 'micromamba.exe');
  if (!micromamba) return ensureInstalled(npmFolder(major));
  const source = ['--override-channels', '--channel', 'conda-forge', `nodejs=${CONDA_VERSIONS[major]}`];
  execFileSync(micromamba, ['create', '--quiet', '--yes', '--prefix', condaFolder(major), ...source], {
    stdio: 'inherit',
  });
}

/** The path of the Node that `ensureNode` found or installed. */
export function nodePath(major) {
  if (isRunning(major)) return process.execPath;
  if (existsSync(condaNode(major))) return condaNode(major);
  return nativeBinary(join(npmFolder(major), 'node_modules'), /^node-(bin-)?(darwin|linux|win)-/, 'bin/node');
}
