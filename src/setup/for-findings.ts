// The entry of the second bundle in the private realm: the part of `on-demand.ts` that most test files come to need, to
// describe a finding or a command.
export { commandsOf } from '../analysis/commands.ts';
export { entryFor, findStored } from '../findings/baseline/match.ts';
export * from '../source/index.ts';
export { argumentsToAssert } from '../values/assertion-code.ts';
export { argumentsAsCode, briefArguments, formatArguments, formatValue } from '../values/format.ts';
