import type { TestGlobal } from '../native-mock.ts';
import { registryOf } from './matchers.ts';

/** Makes a snapshot that differs or is missing fail its test, whatever flags Jest got, and has none saved. */
export function freezeSnapshots(global: TestGlobal): void {
  const { snapshotState } = registryOf(global).state as { snapshotState?: object };
  if (snapshotState)
    Object.assign(snapshotState, { _updateSnapshot: 'none', save: () => ({ deleted: false, saved: false }) });
}
