import { RULE_NAMES } from '../config/catalog.ts';
import type { Settings } from '../config/settings.ts';
import type { Runner } from '../environment/runner.ts';
import type { Entry } from '../findings/baseline/entry.ts';
import type { Match } from '../findings/baseline/match.ts';
import type { FileBaseline } from '../findings/baseline/read.ts';
import type { Collector } from '../findings/channel.ts';
import type { Finding } from '../findings/finding.ts';
import type { FileRecord } from '../findings/record.ts';
import { fullName, type Test } from '../recording/test-tree.ts';
import type { SourceLookup } from './lookup/source-lookup.ts';
import type * as OnDemand from './on-demand.ts';

const isSame = (one: Finding, other: Finding): boolean =>
  (['rule', 'line', 'column', 'double'] as const).every((key) => one[key] === other[key]);

/** Suppresses the findings of one test file that are in the baseline. */
export class BaselineFilter {
  /** By test, over all its attempts. Shared lines have no test. */
  private readonly matches = new Map<Test | undefined, Match[]>();
  private readonly free: Set<Entry>;

  constructor(
    private readonly runner: Runner,
    private readonly lookup: SourceLookup,
    private readonly onDemand: typeof OnDemand,
    private readonly baseline: FileBaseline,
    private readonly collector: Collector | undefined,
  ) {
    this.free = new Set(baseline.entries);
  }

  /** Whether the baseline excuses `finding`, which then uses up its entry. */
  holdsBack(finding: Finding, test: Test | undefined): boolean {
    if (!this.free.size && this.matches.size === 0 && !this.collector) return false;
    const earlier = this.matches.get(test) ?? [];
    // A retry or a repeat needs no second entry.
    if (earlier.some((match) => isSame(match.finding, finding))) return true;
    const { entryFor, findStored } = this.onDemand;
    const exists = (name: string): boolean => this.runner.tests().some((each) => fullName(each) === name);
    const entry = entryFor(finding, this.baseline.location, this.lookup.sourceOf(finding.file));
    const stored = findStored({ finding, entry }, [...this.free], exists);
    if (!stored && !this.collector) return false;
    if (stored) this.free.delete(stored);
    this.matches.set(test, [...earlier, { finding, entry, stored }]);
    return true;
  }

  record({ levels }: Settings, passed: ReadonlySet<Test>): Pick<FileRecord, 'baseline'> {
    if (!this.baseline.entries && !this.collector) return {};
    const matches = [...this.matches.values()].flat();
    const rules = RULE_NAMES.filter((rule) => levels[rule] !== 'off');
    const unjudged = this.runner
      .tests()
      .filter((test) => !passed.has(test))
      .map(fullName);
    return {
      baseline: { ...this.baseline.location, collected: this.collector !== undefined, rules, unjudged, matches },
    };
  }
}
