import type { Entry } from '../baseline/entry.ts';
import { entryPath, type BaselineLocation } from '../baseline/location.ts';
import type { Match } from '../baseline/match.ts';
import { readBaseline } from '../baseline/read.ts';
import type { Survey } from '../baseline/survey.ts';
import type { Settings } from '../config/settings.ts';
import type { Runner } from '../environment/runner.ts';
import { RULE_NAMES } from '../findings/catalog.ts';
import type { Finding } from '../findings/finding.ts';
import type { FileRecord } from '../findings/record.ts';
import { explain, type Explainer } from '../judge/explainer.ts';
import type { Test } from '../ledger/period.ts';

const fullName = ({ titles }: Test): string => titles.join(' > ');

const isSame = (one: Finding, other: Finding): boolean =>
  (['rule', 'line', 'column', 'double'] as const).every((key) => one[key] === other[key]);

/** Holds back the findings of one test file that the baseline has. */
export class BaselineGate {
  /** Absent when there is no baseline. */
  private readonly entries: readonly Entry[] | undefined;
  /** By test, over all its attempts. Shared lines have no test. */
  private readonly matches = new Map<Test | undefined, Match[]>();

  /** Throws if the baseline is broken. */
  constructor(
    private readonly runner: Runner,
    private readonly explainer: Explainer,
    private readonly location: BaselineLocation,
    private readonly survey: Survey | undefined,
  ) {
    const own = entryPath(location, runner.testFile);
    this.entries = readBaseline(location.file)?.filter(({ file }) => file === own);
  }

  /** The findings that are new. */
  pass(findings: Finding[], test?: Test): Finding[] {
    if (findings.length === 0 || !(this.entries?.length || this.survey)) return findings;
    const { entryFor, findStored } = explain();
    const exists = (name: string): boolean => this.runner.tests().some((each) => fullName(each) === name);
    const free = new Set(this.entries);
    for (const { stored } of [...this.matches.values()].flat()) if (stored) free.delete(stored);
    const earlier = this.matches.get(test) ?? [];
    const held = [...earlier];
    this.matches.set(test, held);
    return findings.filter((finding) => {
      // A retry or a repeat needs no second entry.
      if (earlier.some((match) => isSame(match.finding, finding))) return false;
      const entry = entryFor(finding, this.location, this.explainer.sourceOf(finding.file));
      const stored = findStored(entry, [...free], exists);
      if (!stored && !this.survey) return true;
      if (stored) free.delete(stored);
      held.push({ finding, entry, stored });
      return false;
    });
  }

  record({ levels }: Settings, passed: ReadonlySet<Test>): Pick<FileRecord, 'baseline'> {
    if (!this.entries && !this.survey) return {};
    const matches = [...this.matches.values()].flat();
    const rules = RULE_NAMES.filter((rule) => levels[rule] !== 'off');
    const unjudged = this.runner
      .tests()
      .filter((test) => !passed.has(test))
      .map(fullName);
    return { baseline: { ...this.location, surveyed: this.survey !== undefined, rules, unjudged, matches } };
  }
}
