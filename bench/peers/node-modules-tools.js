// What node-modules-inspector runs to collect a project, sizes included.
import { listPackageDependencies } from 'node-modules-tools';

const { packages } = await listPackageDependencies({ cwd: process.cwd(), depth: 25, monorepo: true });
console.log(packages.size);
