// Checks the settings by hand. Under Vitest each test file runs these checks anew, and loading a schema library would cost it
// far more than they do.
import { RULE_NAMES } from './catalog.ts';
import { LEVELS, MODES, PRESETS, type Mode } from './settings.ts';

/** An error in the user's settings. The message is complete without a stack trace. */
export class ConfigError extends Error {
  override name = 'StrictDoublesConfigError';
}

export interface Mistake {
  /** The keys that lead to it. */
  path: (string | number)[];
  /** The key at the end of `path` is wrong, rather than its value. */
  inKey?: boolean;
  message: string;
}

export const OPTION_KEYS = ['preset', 'rules'];
export const CONFIG_KEYS = ['$schema', ...OPTION_KEYS, 'lenient', 'baseline'];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The message for a `value` that is not among the `valid` ones. */
export function unknown(what: string, value: unknown, valid: readonly string[]): string | undefined {
  if (valid.includes(value as string)) return undefined;
  // Loaded lazily: only an invalid value needs it.
  const { closest } = require('fastest-levenshtein') as typeof import('fastest-levenshtein');
  const hint = typeof value === 'string' ? ` Did you mean "${closest(value.toLowerCase(), valid)}"?` : '';
  const choices = valid.length > CONFIG_KEYS.length ? '' : ` Valid: ${valid.join(', ')}.`;
  return `unknown ${what} ${JSON.stringify(value)}.${hint}${choices}`;
}

function* checkRules(rules: unknown): Generator<Partial<Mistake>> {
  if (!isRecord(rules))
    return yield { path: ['rules'], message: '"rules" must be an object of rule names and levels.' };
  for (const [rule, level] of Object.entries(rules)) {
    yield { path: ['rules', rule], inKey: true, message: unknown('rule', rule, RULE_NAMES) };
    if (level !== undefined) yield { path: ['rules', rule], message: unknown('level', level, LEVELS) };
  }
}

function* checkLenient(patterns: unknown): Generator<Partial<Mistake>> {
  if (!Array.isArray(patterns)) return yield { path: ['lenient'], message: '"lenient" must be a list of patterns.' };
  const index = patterns.findIndex((pattern) => typeof pattern !== 'string' || pattern === '');
  if (index >= 0)
    yield { path: ['lenient', index], message: 'a "lenient" pattern must be a string that is not empty.' };
}

function* check(value: unknown, keys: readonly string[]): Generator<Partial<Mistake>> {
  if (!isRecord(value)) return yield { path: [], message: 'the settings must be an object.' };
  for (const key of Object.keys(value)) yield { path: [key], inKey: true, message: unknown('key', key, keys) };
  if (value.preset !== undefined) yield { path: ['preset'], message: unknown('preset', value.preset, PRESETS) };
  if (value.rules !== undefined) yield* checkRules(value.rules);
  if (value.lenient !== undefined) yield* checkLenient(value.lenient);
  if (value.baseline !== undefined && (typeof value.baseline !== 'string' || value.baseline.trim() === ''))
    yield { path: ['baseline'], message: '"baseline" must be the path of a file.' };
}

/** The first thing wrong with settings that may have the given keys. */
export function findMistake(value: unknown, keys: readonly string[]): Mistake | undefined {
  for (const result of check(value, keys)) if (result.message) return result as Mistake;
  return undefined;
}

/** The value of the variable `STRICT_DOUBLES`. */
export function readMode(text: string | undefined): Mode | undefined {
  const mode = text?.trim();
  if (!mode) return undefined;
  const mistake = unknown('value', mode, MODES);
  if (mistake) throw new ConfigError(`STRICT_DOUBLES: ${mistake}`);
  return mode as Mode;
}
