import type { DeclaredDependency } from '../../prepare/analyses/declared.js';
import type { Duplicate } from '../../prepare/analyses/duplicates.js';
import type { Engine } from '../../prepare/analyses/engines.js';
import type { PackageFiles, PackageReadme } from '../../prepare/analyses/files.js';
import type { LicenseGroup } from '../../prepare/analyses/licenses.js';
import type { Overview } from '../../prepare/analyses/overview.js';
import type { Problem } from '../../prepare/analyses/problem.js';
import type { SizeReport, SizeWithout } from '../../prepare/analyses/size.js';
import type { Undeclared } from '../../prepare/analyses/undeclared.js';
import type { Unused } from '../../prepare/analyses/unused.js';
import type { Why } from '../../prepare/analyses/why.js';
import type { Plain } from '../../prepare/query/plain.js';
import type { Finding } from '../../prepare/registry/audit.js';
import type { Outdated } from '../../prepare/registry/outdated.js';

/** The JSON of each analysis, by the field or method that gives it: `project.query<Results['problems']>('problems')`. */
export interface Results {
  overview: Plain<Overview>;
  duplicates: Plain<Duplicate>[];
  engines: Record<string, Plain<Engine>>;
  licenses: LicenseGroup[];
  problems: Plain<Problem>[];
  declared: DeclaredDependency[];
  why: Plain<Why>[];
  sizeReport: Plain<SizeReport>;
  sizeWithout: Plain<SizeWithout>;
  undeclared: Plain<Undeclared>[];
  unused: Plain<Unused>[];
  outdated: Plain<Outdated>[];
  audit: Plain<Finding>[];
  fileList: Plain<PackageFiles>;
  readme: PackageReadme;
}
