// The source functions that the always-loaded bundle may use. They are loaded on demand.
export { assertsInAnswer, FORBIDS_CALL, mayExpectFailure } from './answers/tripwires.ts';
export { callMatcher } from './calls/instrumented.ts';
export { isMadeByFactory } from './doubles/modules.ts';
export { Sources } from './parsing/sources.ts';
export { lineFor, moduleMockLine } from './source-line.ts';
export { assertsOnRecordedCall } from './tests/assertion-order.ts';
export { assertsOnCallList, gapBefore, mayBeHandedOn } from './tests/reach.ts';
export { lastKeyOf, subjectOf } from './tests/recorded-calls.ts';
export { expectsError } from './tests/test-callbacks.ts';
