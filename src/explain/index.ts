// All that only a finding or a failure needs. It is a bundle of its own, which a clean test file never loads.
export { entryFor, findStored } from '../baseline/match.ts';
export { kindGivenBy } from '../source/answer-kinds.ts';
export { isMadeAroundCode } from '../source/made-around-code.ts';
export { isExcused } from '../config/excuses.ts';
export { automockLine, lineAt } from '../source/source-line.ts';
export { expectsError, signInAnswer } from '../source/signs.ts';
export { Sources } from '../source/sources.ts';
export { explainFailure } from './failures.ts';
export { argumentsAsCode, briefArguments, formatArguments, formatValue } from '../values/format.ts';
export { closest } from '../values/closest.ts';
export { diffArguments } from '../values/diff.ts';
export { STRICT_RULES } from '../rules/strict/index.ts';
