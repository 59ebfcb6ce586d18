// A made-up hoisted monorepo of any size, with cycles, diamonds, duplicates and one long chain.
import { existsSync } from 'node:fs';
import { link, writeFiles } from '../test/support/files.js';

const WORKSPACES = 200;
const LICENSES = ['MIT', 'ISC', 'Apache-2.0', 'MIT OR CC0-1.0'];

export function generate(cwd, instances) {
  if (existsSync(`${cwd}/package-lock.json`)) return cwd;
  let seed = 1;
  const random = (below) => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
  const count = instances * 0.9;
  const chainStart = count * 0.75;
  const locked = {};
  const add = (path, manifest) => {
    const source = Object.keys(manifest.dependencies).map((name) => `require('${name}');\n`);
    locked[path] = {
      ...manifest,
      license: LICENSES[random(LICENSES.length)],
      engines: { node: `>=${8 + random(10)}` },
    };
    writeFiles(cwd, {
      [path]: locked[path],
      [`${path}/index.js`]: source.join('') + ' '.repeat(random(4000)),
      [`${path}/README.md`]: `# ${path}\n`,
    });
  };

  for (let at = 0; at < count; at++) {
    const inChain = at >= chainStart;
    const near = inChain
      ? []
      : [at + 2 + random(20), at + 2 + random(200), at % 50 === 49 ? at - 30 : random(chainStart - at) + at];
    const targets = [at + 1, ...near].filter((target) => target < count && target !== at);
    const dependencies = Object.fromEntries(targets.map((target) => [`p${target}`, '^1.0.0']));
    // Every ninth has a second version of some package inside it.
    if (at % 9 === 0) {
      const name = `p${(at + 300 + random(40) * 9) % count}`;
      dependencies[name] = '^2.0.0';
      add(`node_modules/p${at}/node_modules/${name}`, { name, version: `2.${random(4)}.0`, dependencies: {} });
    }
    add(`node_modules/p${at}`, { name: `p${at}`, version: '1.0.0', dependencies });
  }
  for (let at = 0; at < WORKSPACES; at++) {
    const outside = Array.from({ length: 8 }, () => [`p${random(chainStart)}`, '^1.0.0']);
    add(`packages/w${at}`, {
      name: `w${at}`,
      version: '1.0.0',
      dependencies: Object.fromEntries([...outside, [`w${(at + 1) % WORKSPACES}`, '*']]),
    });
    locked[`node_modules/w${at}`] = { link: true, resolved: `packages/w${at}` };
    writeFiles(cwd, { [`node_modules/w${at}`]: link(`../packages/w${at}`) });
  }
  const rules = [{ rule: 'problems' }, { rule: 'licenses', allow: ['MIT', 'ISC', 'Apache-2.0'] }, { rule: 'engines' }];
  return writeFiles(cwd, {
    '.': { name: 'generated', workspaces: ['packages/*'], dependencies: { p0: '^1.0.0' }, depquery: { rules } },
    'package-lock.json': { lockfileVersion: 3, packages: locked },
  });
}
