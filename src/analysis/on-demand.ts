// What only a finding or a failure needs. Import it as a type: a clean test file must not pay for loading it.
export { entryFor, findStored } from '../findings/baseline/match.ts';
export * from '../source/index.ts';
export * from '../values/index.ts';
export { explainFailure } from './failures/explain-failure.ts';
