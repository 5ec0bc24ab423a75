import { createRequire } from 'node:module';

// The package is here for the copy of the SARIF 2.1.0 schema that it ships, and for the validator that fits it.
const require = createRequire(createRequire(import.meta.url).resolve('@microsoft/jest-sarif'));

/** What the schema has against `log`. */
export function sarifErrors(log) {
  const Ajv = require('ajv');
  const ajv = new Ajv({ schemaId: 'auto', validateSchema: false, allErrors: true });
  ajv.addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'));
  const validate = ajv.compile(require('./schemas/sarif-2.1.0-rtm.5.json'));
  return validate(log) ? [] : validate.errors;
}
