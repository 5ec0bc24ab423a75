// Code needed only for a finding or a failure. Import it as a type, so that a clean test file does not load it.
export { entryFor, findStored } from '../findings/baseline/match.ts';
export * from '../source/index.ts';
export * from '../values/index.ts';
export { commandsOf } from './commands.ts';
export { explainFailure } from './failures/explain-failure.ts';
export { Fallbacks } from './fallbacks.ts';
