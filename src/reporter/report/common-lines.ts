// Adds up the states of common lines and statements, from one run or from all its shards.
import { MOST_TESTS } from '../../recording/senders.ts';
import { doubtAbout } from '../../analysis/whole-run/doubts.ts';
import { addCounts, groupBy } from './counts.ts';
import { byTestFile, compareText } from './lists.ts';
import type { CommandTotals, CommonLineState, ReportedFinding, Statements } from './report.ts';

export interface CommonLineTotals {
  findings: ReportedFinding[];
  lenient: Record<string, number>;
  baselined: Record<string, number>;
  commands?: CommandTotals;
}

/** One use anywhere clears a line. Otherwise the first test file's finding stands, however the files were sharded. */
function combine(same: [CommonLineState, ...CommonLineState[]]): CommonLineState {
  const cleared = same.filter(({ finding, lenient }) => !finding && !lenient);
  if (cleared[0])
    return cleared.find(({ command }) => command === 'checked') ?? cleared.find(({ command }) => command) ?? cleared[0];
  const found = same.filter(({ finding }) => finding).sort((a, b) => byTestFile(a.finding, b.finding));
  const [first = same[0]] = found;
  const runs = found.flatMap(({ finding }) => finding?.ranIn ?? []);
  if (!first.finding || runs.length < 2) return first;
  const tests = runs.flatMap(({ tests }) => tests).sort((a, b) => byTestFile(a, b));
  const ranIn = { tests: tests.slice(0, MOST_TESTS), count: runs.reduce((sum, { count }) => sum + count, 0) };
  return { ...first, finding: { ...first.finding, ranIn } };
}

const combineAll = (states: readonly CommonLineState[]): CommonLineState[] =>
  groupBy(states, ({ key }) => key)
    .map(combine)
    .sort((a, b) => compareText(a.key, b.key));

/** A test that one shard skipped may check a statement that another shard ran. */
function combineStatements(shards: readonly Statements[]): CommonLineState[] {
  const doubts = new Set(shards.flatMap((shard) => shard.doubts));
  const states = combineAll(shards.flatMap((shard) => shard.states));
  return states.filter(({ finding }) => !finding || !doubtAbout(doubts, finding.file, finding.double ?? ''));
}

/** `statements` has one element for each shard, or none if the statements cannot be judged. */
export function totalsOf(commonLines: readonly CommonLineState[], statements: readonly Statements[]): CommonLineTotals {
  const commands = combineStatements(statements);
  const states = [...combineAll(commonLines), ...commands];
  const ran = commands.filter(({ command }) => command);
  return {
    findings: states.flatMap(({ finding, baselined }) => (finding && !baselined ? finding : [])),
    lenient: addCounts(states.map(({ lenient }) => (lenient ? { [lenient]: 1 } : {}))),
    baselined: addCounts(states.map(({ finding, baselined }) => (finding && baselined ? { [finding.rule]: 1 } : {}))),
    ...(ran.length > 0 && {
      commands: { ran: ran.length, checked: ran.filter(({ command }) => command === 'checked').length },
    }),
  };
}
