// The library. Whatever is exported here is kept working in every later release.
export type { Changes } from '../prepare/analyses/changes.js';
export type { Edge, Graph, Package } from '../prepare/graph/types.js';
export type { Plan } from '../prepare/plan/types.js';
export { DepqueryError, IncompleteError } from './base/errors.js';
export { type CollectOptions, collect, prepare, query } from './library/models.js';
export { type CheckOptions, type OpenProject, open } from './library/project.js';
export { type ResolveOptions, resolve } from './library/resolve.js';
export type * from './library/results.js';
export type { QueryOptions } from './library/warnings.js';
export type { EdgeRecord, Model, PackageRecord, Rule } from './model/types.js';
export type { ReportOptions } from './report/index.js';
export type { RuleResult } from './session/check.js';
export type { OpenOptions } from './session/open.js';
export type { PlanRequest } from './session/plan/request.js';
