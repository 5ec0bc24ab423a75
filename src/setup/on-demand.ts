// All that the engine loads on demand, and the entry of the last bundle in the private realm. A test file loads that for a
// failure, the API or a strict rule.
export * from '../analysis/on-demand.ts';
export { ApiRuntime } from '../api/runtime/api-runtime.ts';
export { STRICT_RULES } from '../rules/presets/strict.ts';
