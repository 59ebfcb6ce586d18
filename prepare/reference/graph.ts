// What a query sees beyond the stored model, and descriptions of the stored fields whose schema says too little.

import type { TypeEntry } from './notation.js';

/** The type of a stored field is in its schema. */
const STORED = '';

export const graphTypes = (): Record<string, TypeEntry> => ({
  Project: {
    about: 'Where every query starts',
    fields: {
      format: [STORED, 'The number of the format of the model'],
      meta: [STORED, 'How the project was read'],
      overrides: [STORED, 'The overrides and resolutions that the project declares'],
      root: ['Package', 'The project itself. Under `--workspace`, that workspace'],
      workspaces: ['Package[]', 'The workspaces, without the root'],
      duplicates: ['Duplicate[]', 'Each name that is installed more than once'],
      engines: ['Record<string, Engine>', 'What the packages demand of each engine, as in `engines.node`'],
      licenses: ['LicenseGroup[]', 'The packages, grouped by license'],
      problems: ['Problem[]', 'What is missing, in a wrong version, stale or left over'],
      changes: ['Changes', 'What changed since `--base`'],
    },
  },
  Package: {
    about: 'One copy of a package, a workspace or the root',
    fields: {
      name: [STORED, 'The name in its own manifest. Behind an alias, this is the real name'],
      version: ['version', 'The version in its own manifest'],
      dependents: ['Edge[]', 'The edges that lead to it. `dependents.from` gives those packages'],
      direct: ['boolean', 'The root or a workspace declares it'],
    },
  },
  Edge: {
    about: 'One dependency that one package declares',
    fields: {
      version: [STORED, 'What the manifest asks for, as written. Null if the lockfile does not record that'],
      from: ['Package', 'The package that declares it'],
      to: ['Package', 'The package that it leads to. Absent if nothing is installed'],
    },
  },
  Size: {
    about: 'The size of a package',
    fields: {
      self: ['bytes', ''],
      total: ['bytes', 'Its own bytes and those of all that it needs, directly or not'],
      exclusive: ['bytes', 'Its own bytes and those of the packages that only it needs'],
    },
  },
  SizeByType: {
    about: "A package's own bytes by the kind of file, judged by names",
    fields: {
      code: ['bytes', 'Code'],
      types: ['bytes', 'Type declarations'],
      maps: ['bytes', 'Source maps'],
      docs: ['bytes', 'Documentation'],
      native: ['bytes', 'Native binaries'],
      tests: ['bytes', 'Tests'],
      other: ['bytes', 'All other files'],
    },
  },
  Registry: {
    about: 'What the registry says of a package. Null means unknown',
    fields: {
      latest: ['version', 'The version with the tag `latest`'],
    },
  },
  EarlierTrust: { about: 'The earlier version that was published with the strongest proof', fields: {} },
  Advisory: {
    about: 'A security advisory',
    fields: {
      fixedIn: ['version', ''],
    },
  },
  Origin: { about: 'Where a package was downloaded from', fields: {} },
  Download: { about: 'Another download of the same version', fields: {} },
  Import: {
    about: "All of one package's imports of one other package",
    fields: {
      name: [STORED, 'The package that is imported'],
      specifier: [STORED, 'What the import says, as written'],
      file: [STORED, 'The file of the one import that stands for them all'],
      line: [STORED, 'The line in that file'],
      count: [STORED, 'How many imports there are'],
    },
  },
  Mention: {
    about: 'A sign that a dependency is in use without an import',
    fields: { name: [STORED, 'The dependency'] },
  },
  Place: { about: "Where a value stands in one of the project's files", fields: {} },
  Override: {
    about: 'An override or resolution',
    fields: { value: [STORED, 'The version or spec that it forces'], at: [STORED, 'Where it stands'] },
  },
  Warning: {
    about: 'Something that could not be read',
    fields: { path: [STORED, 'The file or folder'], message: [STORED, 'What is wrong with it'] },
  },
  Meta: {
    about: 'How the project was read',
    fields: {
      tool: [STORED, 'Always `depquery`'],
      version: ['version', 'The version of depquery that read it'],
      time: [STORED, 'When it was read'],
      packageManager: [STORED, "The project's package manager"],
      packageManagerVersion: [STORED, 'Its version. Null if neither the install nor the project names one'],
      yarnEdition: [STORED, '`classic` for Yarn 1, and `berry` for Yarn 2 and later'],
      driver: [STORED, 'The tool that runs the package manager for you, such as `rush`'],
      layout: [STORED, 'How the packages are laid out on disk. Null if no install was read'],
      source: [STORED, 'Whether the install or the lockfile was read'],
      installed: [STORED, 'How much of the project is installed'],
    },
  },
  Plan: {
    about: 'The change that a planned model stands for',
    fields: { packages: [STORED, 'What is added or upgraded'], remove: [STORED, 'What is removed'] },
  },
  Scope: {
    about: 'The part of the project that is in view',
    fields: {
      prod: [STORED, 'What only development needs is left out'],
      workspace: [STORED, 'The path of the workspace that stands in for the root'],
    },
  },
});
