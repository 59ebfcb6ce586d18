// Runs a few commands on this project, then saves the bytecode of all that they used: see src/cli/launcher.ts.
const { writeFileSync } = require('node:fs');
const { compile, run } = require('../dist/depquery.cjs');

const COMMANDS = [
  ['query', 'packages.group(=>name).[value.size() > 1].key'],
  ['why', 'semver', '--format', 'table'],
];

const script = compile();
const { exit } = process;

// The command leaves through process.exit, which here starts the next one.
process.exit = () => {
  const words = COMMANDS.shift();
  if (!words) {
    writeFileSync('dist/cli.bytecode', script.createCachedData());
    exit(0);
  }
  process.argv = [process.argv[0], 'depquery', ...words];
  run(script);
};
process.exit();
