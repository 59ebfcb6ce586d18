// The `depquery` executable. Node's compile cache covers only what is loaded after it is turned on, hence two files.
const { enableCompileCache } = require('node:module');
const { setFlagsFromString } = require('node:v8');

// Node 20 has no such cache, and it has no folder where it is turned off or cannot be written.
const isCached = enableCompileCache?.().directory !== undefined;

// The cache holds only what is compiled with the file, and V8 would put off each function until its first call.
if (isCached) setFlagsFromString('--no-lazy');
require('./cli.cjs');
if (isCached) setFlagsFromString('--lazy');
