// The `depquery` executable. Node's compile cache covers only what is loaded after it is turned on, hence two files.
// Node 20 has no such cache.
require('node:module').enableCompileCache?.();
require('./cli.cjs');
