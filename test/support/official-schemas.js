// What the official schemas of CycloneDX, SPDX and SARIF find wrong with a document. Each gives null if it is valid.
import { readFileSync } from 'node:fs';
import { Spec, Validation } from '@cyclonedx/cyclonedx-library';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';

function validatorOf(file) {
  let validate;
  return (document) => {
    if (!validate) {
      // SARIF's schema is in draft 4, which ajv does not load. These two keywords are all that it has of that draft.
      const { $schema, id, ...schema } = JSON.parse(
        readFileSync(new URL(`../fixtures/schemas/${file}`, import.meta.url)),
      );
      validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
    }
    return validate(document) ? null : validate.errors;
  };
}

const cyclonedx = new Validation.JsonStrictValidator(Spec.Version.v1dot6);

export const FAULTS_IN = {
  cyclonedx: (document) => cyclonedx.validate(JSON.stringify(document)),
  spdx: validatorOf('spdx-2.3.schema.json'),
  sarif: validatorOf('sarif-2.1.0.schema.json'),
};
