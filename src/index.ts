export { configure } from './api/configure.ts';
export { lenient } from './api/lenient.ts';
export type { Options } from './config/settings.ts';
export type { Level, Preset, RuleName } from './findings/catalog.ts';
