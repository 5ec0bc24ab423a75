import { CATALOG, RULE_NAMES, type RuleName } from './catalog.ts';
import type { Level, Preset } from './rule-meta.ts';

/** The settings that both `configure` and the config file accept. */
export interface Options {
  preset?: Preset;
  rules?: Partial<Record<RuleName, Level>>;
}

export interface Config extends Options {
  lenient?: string[];
  /** Relative to the folder of the config file. */
  baseline?: string;
}

/** What the config file excuses. */
export interface LenientPatterns {
  /** The folder of the config file, which file patterns are relative to. */
  root: string;
  patterns: string[];
}

export const PRESETS = ['recommended', 'strict'] as const;
export const LEVELS = ['error', 'warn', 'off'] as const;
export const MODES = ['off', 'warn', 'explain', ...PRESETS] as const;
/** A value of the variable `STRICT_DOUBLES`. */
export type Mode = (typeof MODES)[number];

export interface Settings {
  preset: Preset;
  levels: Record<RuleName, Level>;
}

/** Later layers override earlier ones, key by key, and the mode overrides them all. */
export function resolveSettings(layers: readonly Options[], mode: Mode | undefined): Settings {
  const named = mode === 'recommended' || mode === 'strict' ? mode : undefined;
  const preset = named ?? layers.findLast((layer) => layer.preset)?.preset ?? 'recommended';
  const levelOf = (rule: RuleName): Level => {
    if (mode === 'off') return 'off';
    const entry = CATALOG[rule];
    const byPreset = preset === 'strict' || entry.preset !== 'strict' ? entry.severity : 'off';
    const chosen = named ? undefined : layers.findLast((layer) => layer.rules?.[rule])?.rules?.[rule];
    const level = chosen ?? byPreset;
    return mode === 'warn' && level === 'error' ? 'warn' : level;
  };
  return { preset, levels: Object.fromEntries(RULE_NAMES.map((rule) => [rule, levelOf(rule)])) as Settings['levels'] };
}
