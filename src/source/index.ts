// The source functions that the always-loaded bundle may use. They are loaded on demand.
export { kindGivenBy } from './answer-kinds.ts';
export { isMadeAroundCode } from './made-around-code.ts';
export { expectsError, signInAnswer } from './signs.ts';
export { automockLine, lineAt } from './source-line.ts';
export { Sources } from './sources.ts';
