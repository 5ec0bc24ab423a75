// The entry of the second bundle in the private realm. A test file loads it for a finding, the API or a strict rule.
export * from '../analysis/on-demand.ts';
export { ApiRuntime } from '../api/runtime/api-runtime.ts';
export { STRICT_RULES } from '../rules/presets/strict.ts';
