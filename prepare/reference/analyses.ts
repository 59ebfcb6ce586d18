// The results of the analyses that look at the install.

import { FILE_TYPES, PROBLEM_TYPES } from '../../src/model/constants.js';
import { asList, like, oneOf, type TypeEntry } from './notation.js';

const REF = like('Package', 'name', 'version', 'path');
const FIXES: TypeEntry['fields'] = { fixes: ['Fix[]', 'What to change, mildest first'] };

export const analysisTypes = (): Record<string, TypeEntry> => ({
  Duplicate: {
    about: 'A name that is installed more than once',
    fields: {
      name: ['string', 'The name'],
      versions: ['version[]', 'Its installed versions'],
      copies: ['Package[]', 'Each copy'],
      wasted: ['bytes', 'The size of every copy but the largest'],
      peer: ['boolean', 'Other packages take it as a peer, so they expect to share one copy'],
      clash: ['boolean', 'It is a peer, and one program loads two copies'],
      platformPackages: ['string[]', 'Its packages for one platform, which are duplicated along with it'],
      keep: ['version[]', 'The fewest versions that satisfy every range'],
      removable: ['version[]', 'The versions that can go without breaking a range'],
      removableCopies: ['Package[]', 'The copies of those versions'],
      blocked: ['Blocked[]', 'Each version that has to stay, and why'],
      sameVersion: ['unknown', 'Each version with several copies, and the `cause` of that'],
      remedy: ['unknown', 'The `command` or the `override` that removes copies'],
      ...FIXES,
    },
  },
  Blocked: {
    about: 'A version of a duplicate that has to stay',
    fields: {
      version: ['version', 'The version'],
      by: ['Edge[]', 'The edges that hold it in place'],
      via: ['string[]', 'The direct dependencies that bring those in'],
    },
  },
  Engine: {
    about: 'What the packages demand of one engine',
    fields: {
      range: ['string', 'The versions that every package accepts. Null if there are none'],
      minimum: ['version', 'The lowest of those versions'],
      floor: ['Package[]', 'The packages whose range starts at the minimum'],
      conflicts: ['Demand[]', 'If no version fits: the demands that cannot hold together'],
      contradicts: ['Demand[]', 'The demands that exclude a part of `target`'],
      ranges: ['Demand[]', 'Every demand, highest first'],
      unreadable: ['Demand[]', 'The demands that are not semver ranges'],
      declared: ['string', "What the root's own `engines` says"],
      target: ['string', 'The version that was asked about, or else `declared`'],
      production: ['unknown', 'The fields from `range` to `unreadable` again, for production alone'],
      platformOnly: ['Demand[]', 'What the optional packages for one platform ask for'],
      ...FIXES,
    },
  },
  Demand: {
    about: 'One range of an engine',
    fields: { range: ['string', 'The range'], packages: ['Package[]', 'The packages that ask for it'] },
  },
  LicenseGroup: {
    about: 'The packages under one license',
    fields: {
      license: ['string', 'The license. Null for the packages that name none'],
      spdx: ['boolean', 'It is a valid SPDX expression'],
      unknown: ['boolean', 'Set on the group of packages whose license could not be found out'],
      count: ['number', 'How many packages have it'],
      production: ['number', 'How many of them production needs'],
      packages: ['Licensed[]', 'Those packages, in brief'],
    },
  },
  Licensed: {
    about: 'A package in a group of `licenses`',
    fields: { ...REF, ...like('Package', 'dev'), file: ['string', 'Its license file'] },
  },
  Problem: {
    about: 'A fault in the install',
    fields: {
      type: [oneOf(PROBLEM_TYPES), 'The kind of fault'],
      name: ['string', 'The dependency, override or file that it is about'],
      package: ['Package', 'The installed package that it is about, if there is one'],
      message: ['string', 'What is wrong'],
      details: ['string[]', 'For a stale install: each difference'],
      upgrade: ['string[]', 'For a peer conflict: the direct dependencies to upgrade'],
      edges: ['Edge[]', 'The edges that have the problem'],
      fix: ['string', 'What to do, in words'],
      ...FIXES,
    },
  },
  Fix: {
    about: 'A change that cures a finding',
    fields: {
      summary: ['string', 'The change, in one sentence'],
      edits: ['unknown', 'Each edit, as `file`, `keys` and `value`'],
      commands: ['string[]', 'What to run after the edits'],
      risk: ['"within-ranges" | "breaks-range" | "crosses-major"', 'How far it goes beyond the declared ranges'],
      safe: ['boolean', 'Whether `--format patch` holds it'],
    },
  },
  Why: {
    about: 'Why a package is installed',
    fields: {
      ...REF,
      ...like('Package', 'dev', 'optional', 'bundled', 'extraneous', 'dependents'),
      chain: ['Package[]', 'The shortest chain from the root or a workspace'],
      broughtInBy: ['Edge[]', 'Your own dependencies that lead to it, as edges'],
    },
  },
  TreeLine: {
    about: 'One line of a tree',
    fields: {
      ...REF,
      level: ['number', '0 for the top of a tree, 1 for its dependencies, and so on'],
      from: ['Package', 'The package that it hangs from. Null at the top'],
      ...like('Edge', 'type', 'range'),
      alias: ['string', 'The name that `from` gives it, if that is not its own'],
      overridden: ['boolean', 'An override replaced its range'],
      size: ['bytes', 'The size of the package and all that it reaches'],
      deduped: ['boolean', 'The package is expanded on another line'],
      hidden: ['number', 'How many of its dependencies lie below the depth that was asked for'],
      problems: [asList(oneOf(PROBLEM_TYPES)), 'The kinds of problem that it has'],
      asked: ['boolean', 'In the tree of `why`: it is one of the packages that were asked about'],
    },
  },
  Declared: {
    about: 'A dependency of the root or a workspace',
    fields: {
      workspace: ['string', 'The path of the root or the workspace that declares it'],
      ...like('Edge', 'name', 'type', 'range', 'status'),
      declared: ['string', 'What the manifest asks for'],
      installed: ['version', 'The version that is installed'],
      path: ['string', 'Where it is installed'],
    },
  },
  SizeReport: {
    about: 'What takes up space',
    fields: {
      total: ['bytes', 'The size of all installed packages'],
      production: ['bytes', 'The part that production needs'],
      extraneous: ['bytes', 'The part that nothing needs'],
      files: ['number', 'The number of files'],
      packages: ['number', 'The number of packages'],
      byType: ['unknown', `The \`bytes\` of each \`type\` of file: ${FILE_TYPES.join(', ')}`],
      direct: ['unknown', 'Each direct dependency, with its sizes and what dropping it `frees`'],
      largest: ['unknown', 'The largest packages, with their sizes'],
    },
  },
  Undeclared: {
    about: 'An import of a package that the importer does not declare',
    fields: {
      ...like('Import', 'name', 'specifier', 'file', 'line', 'count', 'inTry', 'typeOnly', 'devOnly'),
      package: ['Package', 'The package that imports it'],
      resolvesTo: ['Package', 'What the import loads today'],
      installed: ['boolean', 'Whether an install was read. If not, `resolvesTo` is unknown'],
      via: ['string[]', 'The direct dependencies that put it there'],
      fromRoot: ['boolean', 'The root declares it'],
      maybeAlias: ['boolean', "The name is nowhere in the tree, so it may be a bundler's alias"],
      lazy: ['boolean', 'It stands for many packages that are loaded only on request'],
      remedy: ['unknown', 'What to add to which manifest'],
      ...FIXES,
    },
  },
  Unused: {
    about: 'A production dependency that nothing uses',
    fields: {
      ...like('Edge', 'name', 'type'),
      package: ['Package', 'The root or the workspace that declares it'],
      resolvesTo: ['Package', 'The installed copy'],
      frees: ['bytes', 'What dropping it frees'],
      ...FIXES,
    },
  },
});
