// Runs a few commands on a tiny project, then saves the bytecode of all that they used: see src/cli/launcher.ts.
const { mkdirSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { createServer } = require('node:http');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');
const { run, scripts } = require('../dist/depquery.cjs');

const FILES = {
  'package.json': '{ "dependencies": { "a": "^1.0.0" }, "devDependencies": { "b": "1.x" } }',
  'pnpm-workspace.yaml': "packages: ['packages/*']",
  'node_modules/a/package.json':
    '{ "name": "a", "version": "1.0.0", "license": "MIT", "peerDependencies": { "b": "*" } }',
  'node_modules/b/package.json': '{ "name": "b", "version": "1.0.0", "license": "Zlib" }',
};
const COMMANDS = [
  ['query', 'packages.group(=>name).[value.size() > 1].key'],
  ['why', 'b', '--format', 'table'],
];

const project = mkdtempSync(join(tmpdir(), 'depquery-build-'));
for (const [file, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(project, file)), { recursive: true });
  writeFileSync(join(project, file), text);
}

// A command leaves through process.exit, which here starts the next one.
const { exit } = process;
process.exit = () => {
  const words = COMMANDS.shift();
  if (!words) {
    for (const [name, script] of scripts) writeFileSync(`dist/${name}.bytecode`, script.createCachedData());
    rmSync(project, { recursive: true });
    exit(0);
  }
  process.argv = [process.argv[0], 'depquery', ...words, '-C', project];
  run('cli');
};

// A registry on loopback that knows one version of everything, so that the code for requests runs too.
const REPLY = '{ "dist-tags": { "latest": "1.0.1" }, "versions": { "1.0.1": {} } }';
const registry = createServer((_, response) => response.end(REPLY)).on('error', () => process.exit());
registry.listen(0, '127.0.0.1', () => {
  process.env.DEPQUERY_CACHE_DIR = project;
  process.env.NO_PROXY = '127.0.0.1';
  COMMANDS.push(['outdated', '--registry', `http://127.0.0.1:${registry.address().port}`]);
  process.exit();
});
