// Wires a session to the bundle behind `mock`, `when` and `verify`, which only a file that uses them loads.
import fs from 'node:fs';
import timers from 'node:timers';
import type * as Doubles from '../doubles/workshop.ts';
import type { Session } from './session.ts';

/** Taken before any test can fake them. */
const { setTimeout, clearTimeout } = timers;
const { hrtime } = process;

/** `verify` decides on what the arguments were at the call, so more of them is worth keeping than for a report. */
const VERIFYING_BUDGET = 20_000;

/** The calls come before the `verify` that asks about them, so only the source can tell in time. */
export function expectVerifying({ watcher, runner }: Session): void {
  const source = watcher.shield.around(() => fs.readFileSync(runner.testFile, 'utf8'));
  if (/\bverify\b/.test(source)) watcher.ledger.snapshotBudget = VERIFYING_BUDGET;
}

export function openWorkshop({ runner, watcher, explainer, judge, surroundings }: Session): Doubles.Workshop {
  const { Workshop } = watcher.shield.around(() => require(`${__dirname}/doubles.cjs`) as typeof Doubles);
  watcher.ledger.snapshotBudget = VERIFYING_BUDGET;
  return new Workshop({
    runner,
    watcher,
    explainer,
    judge,
    channel: surroundings.channel ?? { root: surroundings.runRoot },
    realTime: { setTimeout, clearTimeout, now: () => Number(hrtime.bigint()) / 1e6 },
  });
}
