// Makes an SBOM in this process, and reads anybody's.
import parseExpression from 'spdx-expression-parse';
import { expect } from 'vitest';
import { sbomOf } from '../../src/session/compliance/sbom.js';
import { openProject } from '../../src/session/open.js';
import { FAULTS_IN } from './official-schemas.js';

/** What the specifications demand, and their schemas cannot say. */
const RULES = {
  cyclonedx({ metadata, components, dependencies }) {
    const ids = [metadata.component, ...components].map((component) => component['bom-ref']);
    expect([...new Set(ids)]).toEqual(dependencies.map(({ ref }) => ref));
    expect(dependencies.flatMap(({ dependsOn }) => dependsOn).filter((id) => !ids.includes(id))).toEqual([]);
  },
  spdx({ packages, relationships, hasExtractedLicensingInfos = [], documentNamespace, creationInfo }) {
    const ids = packages.map(({ SPDXID }) => SPDXID);
    expect([...new Set(ids)].filter((id) => /^SPDXRef-[a-z\d.-]+$/i.test(id))).toEqual(ids);
    const ends = relationships.flatMap((item) => [item.spdxElementId, item.relatedSpdxElement]);
    expect(ends.filter((id) => ![...ids, 'SPDXRef-DOCUMENT', 'NOASSERTION'].includes(id))).toEqual([]);
    for (const { licenseDeclared } of packages) {
      if (licenseDeclared !== 'NOASSERTION') parseExpression(licenseDeclared);
      for (const [ref] of licenseDeclared.matchAll(/LicenseRef-[^\s)]+/g))
        expect(hasExtractedLicensingInfos.map(({ licenseId }) => licenseId)).toContain(ref);
    }
    expect(documentNamespace).toMatch(/^https:\/\/[\w./-]+$/);
    expect(creationInfo.created).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/);
  },
};

/** Both documents of a project. Each is valid, or the test fails. */
export async function sboms(options) {
  const session = await openProject({ lean: true, ...options });
  const made = {};
  for (const spec of ['cyclonedx', 'spdx']) {
    const { document, ...rest } = await sbomOf(session, spec, '2020-01-01T00:00:00Z');
    Object.assign(made, rest, { [spec]: JSON.parse(JSON.stringify(document)) });
    expect(await FAULTS_IN[spec](made[spec])).toBe(null);
    RULES[spec](made[spec]);
  }
  return made;
}

const sorted = (items) => [...new Set(items)].sort();

/** Tools differ in their ids, so each component is called by its purl, as `name@version`. The root is `.`. */
function labelOf(purl) {
  return decodeURIComponent(purl.slice('pkg:npm/'.length).replace(/\?.*/, ''));
}

export function readCycloneDx({ metadata, components, dependencies }) {
  const labels = new Map(components.map((component) => [component['bom-ref'], labelOf(component.purl)]));
  labels.set(metadata.component['bom-ref'], '.');
  const hashesOf = ({ hashes = [], externalReferences = [] }) => [
    ...hashes,
    ...externalReferences.flatMap((item) => item.hashes ?? []),
  ];
  return {
    components: sorted(components.map(({ purl }) => labelOf(purl))),
    edges: sorted(
      dependencies.flatMap(({ ref, dependsOn = [] }) =>
        dependsOn.map((id) => `${labels.get(ref)} > ${labels.get(id)}`),
      ),
    ),
    hashes: sorted(
      components.flatMap((item) => hashesOf(item).map(({ alg, content }) => `${labelOf(item.purl)} ${alg} ${content}`)),
    ),
    licenses: sorted(
      components.flatMap(({ purl, licenses = [] }) =>
        licenses.map(({ license, expression }) => `${labelOf(purl)} ${expression ?? license.id}`),
      ),
    ),
  };
}

export function readSpdx({ packages, relationships }) {
  const root = relationships.find(({ relationshipType }) => relationshipType === 'DESCRIBES').relatedSpdxElement;
  const labels = new Map(
    packages.map(({ SPDXID, externalRefs }) => [
      SPDXID,
      SPDXID === root ? '.' : labelOf(externalRefs[0].referenceLocator),
    ]),
  );
  const typed = relationships
    .filter((item) => item.relationshipType !== 'DESCRIBES' && item.relatedSpdxElement !== 'NOASSERTION')
    .map(({ spdxElementId, relationshipType: type, relatedSpdxElement }) => {
      const ends = [spdxElementId, relatedSpdxElement].map((id) => labels.get(id));
      return [(/_(OF|FOR)$/.test(type) ? ends.reverse() : ends).join(' > '), type];
    });
  return {
    components: sorted([...labels.values()].filter((label) => label !== '.')),
    edges: sorted(typed.map(([edge]) => edge)),
    relationships: sorted(typed.map((item) => item.join(' '))),
  };
}
