// The source functions that the always-loaded bundle may use. They are loaded on demand.
export { kindGivenBy } from './answer-kinds.ts';
export { isMadeAroundCode } from './made-around-code.ts';
export { expectsError, signInAnswer } from './signs.ts';
export { automockLine, lineAt, memberLine, moduleMockLine } from './source-line.ts';
export { Sources } from './sources.ts';
export { assertsInAnswer, mayExpectFailure } from './answer-bodies.ts';
export { assertsOnRecordedCall, restoresAfterActing } from './assertion-order.ts';
export { isExempt } from './exemptions.ts';
export { isMadeByFactory } from './modules.ts';
export { lastKeyOf, subjectOf } from './recorded-calls.ts';
