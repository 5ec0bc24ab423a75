// The value functions that the always-loaded bundle may use. They are loaded on demand.
export { argumentsToAssert } from './assertion-code.ts';
export { closestIndex } from './closest.ts';
export { diffArguments, diffValues } from './diff.ts';
export { argumentsAsCode, briefArguments, formatArguments, formatValue } from './format.ts';
