// SPDX 2.3 as JSON. What is undefined is left out when it is written.

import manifest from '../../../package.json' with { type: 'json' };
import { isSpdx } from '../../base/spdx.js';
import { memoize, unique } from '../../base/util.js';
import type { EdgeType } from '../../model/types.js';
import type { Component, Inventory } from './inventory.js';
import { serialOf } from './serial.js';

const DOCUMENT = 'SPDXRef-DOCUMENT';
const UNKNOWN = 'NOASSERTION';

const RELATIONSHIPS: Record<EdgeType, string> = {
  prod: 'DEPENDENCY_OF',
  dev: 'DEV_DEPENDENCY_OF',
  optional: 'OPTIONAL_DEPENDENCY_OF',
  peer: 'PREREQUISITE_FOR',
};

/** An id holds only letters, digits, dots and dashes. Texts that differ in nothing else get a number. */
function idMaker(prefix: string): (text: string) => string {
  const taken = new Set<string>();
  return memoize((text: string) => {
    const plain = text
      .replace(/^@(?=.)/, '')
      .replaceAll('/', '.')
      .replace(/[^a-z\d.-]+/gi, '-')
      .slice(0, 200);
    let id = plain;
    for (let count = 2; taken.has(id.toLowerCase()); count++) id = `${plain}-${count}`;
    taken.add(id.toLowerCase());
    return prefix + id;
  });
}

/** A reference in a manifest's expression leads to nothing in this document, so that counts as free text too. */
function isFreeText(license: string | null): license is string {
  return license !== null && (!isSpdx(license) || license.includes('Ref-'));
}

export function toSpdxDocument({ components, gaps, time }: Inventory): object {
  const packageId = idMaker('SPDXRef-Package-');
  const licenseId = idMaker('LicenseRef-');
  const describe = ({ id, name, version, purl, address, hashes, license, patched }: Component, at: number): object => ({
    SPDXID: packageId(id),
    name,
    versionInfo: version ?? undefined,
    primaryPackagePurpose: at === 0 ? 'APPLICATION' : 'LIBRARY',
    downloadLocation: address?.url ?? UNKNOWN,
    filesAnalyzed: false,
    checksums:
      hashes.length > 0
        ? hashes.map(({ algorithm, hex }) => ({ algorithm: algorithm.toUpperCase(), checksumValue: hex }))
        : undefined,
    sourceInfo: patched ? 'The project applies a patch to this package after it is downloaded.' : undefined,
    licenseDeclared: isFreeText(license) ? licenseId(license) : (license ?? UNKNOWN),
    externalRefs: purl
      ? [{ referenceCategory: 'PACKAGE-MANAGER', referenceType: 'purl', referenceLocator: purl }]
      : undefined,
  });
  const relation = (spdxElementId: string, relationshipType: string, relatedSpdxElement: string): object => ({
    spdxElementId,
    relationshipType,
    relatedSpdxElement,
  });

  const [root] = components;
  const freeTexts = unique(components.map(({ license }) => license).filter(isFreeText));
  const body = {
    creationInfo: { created: time, creators: [`Tool: depquery-${manifest.version}`] },
    comment: gaps.length > 0 ? `This document is incomplete: ${gaps.join('. ')}.` : undefined,
    packages: components.map(describe),
    hasExtractedLicensingInfos:
      freeTexts.length > 0
        ? freeTexts.map((text) => ({ licenseId: licenseId(text), name: UNKNOWN, extractedText: text }))
        : undefined,
    relationships: [
      relation(DOCUMENT, 'DESCRIBES', packageId(root.id)),
      ...components.flatMap(({ id, dependencies, incomplete }) => [
        ...dependencies.map(({ on, type }) => relation(packageId(on.id), RELATIONSHIPS[type], packageId(id))),
        ...(incomplete ? [relation(packageId(id), 'DEPENDS_ON', UNKNOWN)] : []),
      ]),
    ],
  };
  return {
    spdxVersion: 'SPDX-2.3',
    dataLicense: 'CC0-1.0',
    SPDXID: DOCUMENT,
    name: root.id,
    documentNamespace: `https://spdx.org/spdxdocs/${idMaker('')(root.id)}-${serialOf(body)}`,
    ...body,
  };
}
