// Runs command lines in the test's own process, for tables of cases where starting the command would take too long.
import { COMMANDS } from '../../src/cli/commands/index.js';
import { keepProject } from '../../src/cli/kept.js';
import { quickParse } from '../../src/cli/quick-parse.js';

/** Gives a function from words to `{ code, stdout, stderr }`. */
export function commandsOn(cwd) {
  const kept = keepProject({ cwd, offline: true });
  return (...words) => {
    const { command, args } = quickParse(COMMANDS, words);
    return kept.capture(command, args);
  };
}
