import { createRequire } from 'node:module';
import type { AggregatedResult, Config, utils } from '@jest/reporters';
import { withoutColour } from '../../findings/fingerprint.ts';
import { inertLine } from '../terminal/inert.ts';

/** The copy that the running Jest has. Under pnpm, only Jest's own packages can resolve it. */
function jestUtilities(): typeof utils | undefined {
  const loaded = Object.keys(createRequire(import.meta.url).cache);
  const core = loaded.find((file) => /[\\/]@jest[\\/]core[\\/]/.test(file));
  return core ? (createRequire(core)('@jest/reporters') as { utils: typeof utils }).utils : undefined;
}

/** Jest's own summary of snapshots that were written, failed or are obsolete. */
export function snapshotSummary({ snapshot }: AggregatedResult, config: Config.GlobalConfig): string[] {
  const { added, unmatched, updated, unchecked, filesRemoved } = snapshot;
  if (added + unmatched + updated + unchecked + filesRemoved === 0) return [];
  const howToUpdate = config.watch || config.watchAll ? 'press `u`' : 're-run jest with `-u`';
  const lines = jestUtilities()?.getSnapshotSummary(snapshot, config, howToUpdate) ?? [];
  return lines.map((line) => inertLine(withoutColour(line)));
}
