// Notes the side effects of a test file, or refuses them in a run that changes its data.
import { ignoreJestTransforms, onJestTeardown } from '../../environment/jest/side-effects.ts';
import type { Runner } from '../../environment/runner.ts';
import { onSideEffect, type SideEffect } from '../../environment/side-effects.ts';
import type { Watcher } from '../../environment/watcher.ts';

/** Without isolation, a module that has loaded an addon serves later files from the cache. */
const globalsWithAddon = new WeakSet<object>();
/** Under Vitest, a file that fails to load has no end, so the start of the next one ends it. */
let endLastFile: (() => void) | undefined;

export interface FileSideEffects {
  /** The first that the file had. */
  seen: SideEffect | undefined;
  endFile(): void;
}

/** With `refuse`, each side effect throws the error that it returns. */
export function watchSideEffects(
  { global, jestRuntime }: Runner,
  { originals }: Watcher,
  refuse: (() => Error) | undefined,
): FileSideEffects {
  endLastFile?.();
  const effects: FileSideEffects = {
    seen: globalsWithAddon.has(global) ? 'addon' : undefined,
    endFile: onSideEffect((effect) => {
      if (originals.inUse) return undefined;
      effects.seen ??= effect;
      if (effect === 'addon' && !refuse) globalsWithAddon.add(global);
      return refuse?.();
    }),
  };
  endLastFile = effects.endFile;
  if (jestRuntime) {
    ignoreJestTransforms(jestRuntime);
    onJestTeardown(jestRuntime, effects.endFile);
  }
  return effects;
}
