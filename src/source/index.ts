// What code that loads with every test file may ask of the source. It gets these on demand.
export { kindGivenBy } from './answer-kinds.ts';
export { isMadeAroundCode } from './made-around-code.ts';
export { expectsError, signInAnswer } from './signs.ts';
export { automockLine, lineAt } from './source-line.ts';
export { Sources } from './sources.ts';
