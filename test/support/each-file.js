import { join } from 'node:path';
import fc from 'fast-check';
import { inject } from 'vitest';

// Tests that call the library must not use this user's cache.
process.env.DEPQUERY_CACHE_DIR = join(inject('scratch'), 'cache');

fc.configureGlobal({ seed: 20240607, numRuns: 200 });
