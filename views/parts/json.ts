import type { ViewModel } from '@discoveryjs/discovery';
import { isRef, isWholePackage } from '../../prepare/query/grid.js';
import type { PackageRef } from '../../prepare/query/plain.js';
import { h } from '../core/dom.js';
import { packageRoute } from './links.js';

function linkToPackage(value: unknown): unknown {
  return isRef(value) || isWholePackage(value)
    ? { place: 'before', style: 'badge', text: 'package', href: packageRoute(value as PackageRef) }
    : undefined;
}

/** Discovery's tree of a JSON value. The value is passed as data, so nothing in it is read as a view or a query. */
export function jsonView(discovery: ViewModel, value: unknown, expanded: number): HTMLElement {
  const element = h('div', 'json');
  discovery.view.render(element, { view: 'struct', expanded, annotations: [linkToPackage] }, value, {});
  return element;
}
