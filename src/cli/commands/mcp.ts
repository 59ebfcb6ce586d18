import type { Command } from '../command.js';
import { CONFIG_OPTION, INPUT_OPTIONS } from '../options.js';

const { offline: _offline, ...inputOptions } = INPUT_OPTIONS;

export const mcp: Command = {
  usage: 'mcp',
  describe: 'Answer an AI assistant, as a read-only MCP server on stdin and stdout',
  options: {
    ...CONFIG_OPTION,
    ...inputOptions,
    online: { ...INPUT_OPTIONS.online, describe: 'Let the tools ask the registry' },
  },
  examples: [
    ['mcp', 'The command for an MCP client to start. It never uses the network'],
    ['mcp --online', 'Let outdated, audit and plan ask the registry'],
  ],
  run: async (args, commands = []) => (await import('../mcp/server.js')).serveTools(args, commands),
};
