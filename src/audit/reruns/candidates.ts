// The fixtures and answers that are worth a rerun, from the first run and the one that tracked reads.
import type { Activity, AnswerValue, FieldsByObject, ServedAnswer } from '../protocol.ts';
import { isWorthChanging } from '../rules/irrelevant-answer.ts';
import { findUnreadData, type UnreadData } from '../rules/unread-data.ts';
import type { Fixture } from '../instrumenting/fixtures.ts';
import { startOf } from '../../source/parsing/splice.ts';
import type { Sources } from '../../source/parsing/sources.ts';
import { isFunction, type CallNode } from '../../source/parsing/syntax.ts';
import { placementOf } from '../../source/tests/placement.ts';
import { isNegativeTest, testAround } from '../../source/tests/test-callbacks.ts';
import type { Candidate } from './answer-search.ts';
import type { AuditedFile } from './audited-file.ts';
import type { FileRun } from './file-run.ts';
import { setBy, type Subject } from './findings.ts';

export interface UnreadFixture extends Subject, UnreadData {
  fixture: Fixture;
}

export interface AnswerCandidate extends Subject, Candidate {
  node: CallNode;
  values: AnswerValue[];
}

/** A field counts as read if any project that runs the file has read it. */
function readsIn({ ends }: FileRun): FieldsByObject {
  const all: FieldsByObject = {};
  for (const [id, keys] of ends.flatMap(({ reads }) => Object.entries(reads))) (all[Number(id)] ??= []).push(...keys);
  return all;
}

const areNegative = ({ file, node, users }: Subject): boolean =>
  users.every(({ titles }) => isNegativeTest(testAround(file.source, node), titles.at(-1) ?? ''));

export function unreadFixtures(file: AuditedFile, tracked: FileRun): UnreadFixture[] {
  const { source, fixtures } = file;
  const data = { source, fixtures, reads: readsIn(tracked) };
  return fixtures.flatMap((fixture) => {
    const { root: node, objects } = fixture;
    const ids = new Set(objects.map(startOf));
    const users = tracked.attempts.filter((test) => test.objects.some((id) => ids.has(id)));
    if (!file.canJudge(node, users)) return [];
    const around = source.ancestorsOf(node);
    const test = testAround(source, node);
    // A table is an argument of `test.each(rows)`, and the test is the call of that.
    const scope = test
      ? (around.find((each) => startOf(each) === startOf(test)) ?? test)
      : (around.filter(isFunction)[placementOf(source, node).depth - 1] ?? around[0] ?? node);
    const titles = users.flatMap((user) => user.titles);
    const found = findUnreadData(fixture, { scope, titles, areNegative: areNegative({ file, node, users }) }, data);
    return found ? { ...found, file, node, users, fixture } : [];
  });
}

export function answerCandidates(file: AuditedFile, tracked: FileRun, sources: Sources): AnswerCandidate[] {
  const { attempts, ends } = file.survey;
  return file.answers.flatMap(({ call: node, value }) => {
    const id = startOf(value);
    const values = [...new Set(tracked.ends.flatMap((end) => end.values[id] ?? []))];
    const servedIn = ({ answers }: Activity): ServedAnswer[] => setBy(file, node, answers);
    // An answer that serves the loading of a module, or `beforeAll`, is no test's choice.
    if (ends.flatMap(servedIn).length > 0) return [];
    const users = attempts.filter((test) => servedIn(test).length > 0);
    const tests = [...new Set(users.map(({ key }) => key))];
    const use = { values, served: users.flatMap(servedIn), areNegative: areNegative({ file, node, users }) };
    // A spy that runs real code would do so on a path that the test never took.
    const isSafe = !users.some(({ callsThrough }) => callsThrough);
    const isWanted = isSafe && file.canJudge(node, users) && isWorthChanging(use, sources);
    return isWanted ? { file, node, users, id, tests, values } : [];
  });
}
