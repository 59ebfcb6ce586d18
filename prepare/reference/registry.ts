// The results of the analyses that look beyond the install: at the registry, or at an earlier state.

import { like, type TypeEntry } from './notation.js';

const STEP = '"major" | "minor" | "patch" | "prerelease"';

export const registryTypes = (): Record<string, TypeEntry> => ({
  Outdated: {
    about: 'A dependency, compared with the registry',
    fields: {
      name: ['string', "The dependency's key"],
      package: ['string', 'The real name behind an alias'],
      path: ['string', 'Where it is installed'],
      ...like('Package', 'direct'),
      ...like('Edge', 'type', 'range'),
      workspace: ['string', 'The path of the root or the workspace that declares it'],
      current: ['version', 'The version that is installed'],
      wanted: ['version', 'The version that the range would install today'],
      ...like('Registry', 'latest', 'published', 'deprecated', 'error'),
      status: ['"outdated" | "missing" | "unknown" | "ahead" | "current"', 'How it stands to `latest`'],
      change: [STEP, 'How far it is from `latest`'],
      breaking: ['boolean', 'Semver allows `latest` to break what works today'],
      ageDays: ['number', 'The days since the installed version was published'],
      forNode: ['version', 'With a Node version to check: the newest release that runs on it'],
      fix: ['"refresh" | "range" | "age" | "bundled"', 'What stands between it and `latest`'],
      heldBy: ['Edge[]', 'The edges whose ranges do not allow `latest`'],
      heldByPeers: ['Edge[]', 'The peer edges whose ranges take this version but not `latest`'],
      heldByAge: ['version', "A version that is too young for the package manager's release-age gate"],
      via: ['string[]', 'The direct dependencies that bring it in'],
    },
  },
  Vulnerability: {
    about: 'An advisory that covers an installed package',
    fields: {
      ...like('Package', 'name', 'version', 'path', 'dev'),
      ...like('Advisory', 'id', 'title', 'severity', 'url', 'vulnerable', 'fixedIn', 'heldByAge'),
      fixInRange: ['boolean', "Every dependent's range allows a fixed version"],
      heldBy: ['Edge[]', 'The edges whose ranges allow no fixed version'],
      ...like('Why', 'chain'),
      ...like('Outdated', 'via'),
    },
  },
  Changes: {
    about: 'What changed between two states of the project',
    fields: {
      added: ['Change[]', 'The packages that came'],
      removed: ['Change[]', 'The packages that went'],
      upgraded: ['Change[]', 'The packages that moved to a higher version'],
      downgraded: ['Change[]', 'The packages that moved to a lower version'],
      newDuplicates: ['unknown', 'The names that gained versions, with the versions `before` and `after`'],
      curedDuplicates: ['unknown', 'The names that have one version left'],
      newLicenses: ['unknown', 'Each new `license`, with its `packages`'],
      unknownLicenses: ['string[]', 'The new packages whose license is not recorded'],
      newInstallScripts: ['unknown', 'The packages that newly run `scripts` on install'],
      changedOrigins: [
        'unknown',
        'The versions with another hash or address: `name`, `version`, `changed`, `before` and `after`',
      ],
      newProblems: ['unknown', 'The problems that came'],
      curedProblems: ['unknown', 'The problems that went'],
      problemsCompared: ['"all" | "peer-conflicts" | "none"', 'Which problems both sides can show'],
      size: ['unknown', 'The bytes `before` and `after`'],
      minimumNode: ['unknown', 'The lowest Node version `before` and `after`'],
    },
  },
  Change: {
    about: 'One package that came, went or changed its version',
    fields: {
      ...like('Package', 'name', 'direct', 'dev'),
      before: ['version', 'The earlier version. Null if it is new'],
      after: ['version', 'The later version. Null if it is gone'],
      change: [STEP, 'The highest part in which the two differ'],
      via: ['string[]', 'The direct dependencies that caused it'],
      platformPackages: ['unknown', 'Its packages for one platform that changed with it'],
    },
  },
});
