// The source functions that the always-loaded bundle may use. They are loaded on demand.
export { kindGivenBy } from './answers/answer-kinds.ts';
export { isMadeAroundCode } from './answers/made-around-code.ts';
export { expectsError, signInAnswer } from './tests/signs.ts';
export { automockLine, lineAt, memberLine, moduleMockLine } from './source-line.ts';
export { Sources } from './parsing/sources.ts';
export { assertsInAnswer, mayExpectFailure } from './answers/answer-bodies.ts';
export { assertsOnRecordedCall, restoresAfterActing } from './tests/assertion-order.ts';
export { isExempt } from './calls/exemptions.ts';
export { isMadeByFactory } from './doubles/modules.ts';
export { lastKeyOf, subjectOf } from './tests/recorded-calls.ts';
