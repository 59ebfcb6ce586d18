// CycloneDX 1.6 as JSON. What is undefined is left out when it is written.

import manifest from '../../../package.json' with { type: 'json' };
import { isSpdx, licenseIds } from '../../base/spdx.js';
import { unique } from '../../base/util.js';
import type { Component, Inventory } from './inventory.js';
import { serialOf } from './serial.js';

function ifAny<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

function licenseOf(license: string): object {
  const acknowledgement = 'declared';
  if (!isSpdx(license)) return { license: { name: license, acknowledgement } };
  // Only what is on the SPDX list may be an `id`.
  const isListed = licenseIds(license)[0] === license && !license.includes('Ref-');
  return isListed ? { license: { id: license, acknowledgement } } : { expression: license, acknowledgement };
}

function describe(component: Component, type: string): object {
  const { id, name, version, purl, address, hashes, license, dev, optional } = component;
  const flags = {
    'cdx:npm:package:bundled': component.bundled,
    'cdx:npm:package:development': dev,
    'depquery:licenseUnknown': component.licenseUnknown,
  };
  return {
    type,
    'bom-ref': id,
    name,
    version: version ?? undefined,
    scope: dev ? 'excluded' : optional ? 'optional' : 'required',
    purl: purl ?? undefined,
    hashes: ifAny(hashes.map(({ algorithm, hex }) => ({ alg: algorithm.replace('sha', 'SHA-'), content: hex }))),
    licenses: license === null ? undefined : [licenseOf(license)],
    externalReferences: address
      ? [{ type: address.isRepository ? 'vcs' : 'distribution', url: address.url }]
      : undefined,
    pedigree: component.patched ? { patches: [{ type: 'unofficial' }] } : undefined,
    properties: ifAny(Object.entries(flags).flatMap(([key, holds]) => (holds ? [{ name: key, value: 'true' }] : []))),
  };
}

export function toCycloneDx({ components, isInstalled, gaps, time }: Inventory): object {
  const [root, ...rest] = components;
  const incomplete = components.flatMap(({ id, incomplete }) => (incomplete ? [id] : []));
  const body = {
    version: 1,
    metadata: {
      timestamp: time,
      lifecycles: [{ phase: isInstalled ? 'build' : 'pre-build' }],
      tools: { components: [{ type: 'application', name: 'depquery', version: manifest.version }] },
      component: describe(root, 'application'),
      properties: ifAny(gaps.map((value) => ({ name: 'depquery:incomplete', value }))),
    },
    components: rest.map((component) => describe(component, 'library')),
    dependencies: components.map(({ id, dependencies }) => ({
      ref: id,
      dependsOn: unique(dependencies.map(({ on }) => on.id)),
    })),
    compositions:
      gaps.length + incomplete.length > 0
        ? [{ aggregate: 'incomplete', assemblies: [root.id], dependencies: ifAny(incomplete) }]
        : undefined,
  };
  return {
    $schema: 'http://cyclonedx.org/schema/bom-1.6.schema.json',
    bomFormat: 'CycloneDX',
    specVersion: '1.6',
    serialNumber: `urn:uuid:${serialOf(body)}`,
    ...body,
  };
}
