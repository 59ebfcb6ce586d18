// The build makes a file of its own from this module, so that no other command reads the SDK.
export { fromJsonSchema, McpServer } from '@modelcontextprotocol/server';
export { serveStdio } from '@modelcontextprotocol/server/stdio';
