// What code that loads with every test file may do with values. It gets these on demand.
export { closestIndex } from './closest.ts';
export { diffArguments } from './diff.ts';
export { argumentsAsCode, briefArguments, formatArguments, formatValue } from './format.ts';
