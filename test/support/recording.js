import { AsyncLocalStorage } from 'node:async_hooks';
import { onTestFinished } from 'vitest';
import { Recorder } from '../../src/recording/recorder.ts';
import { Sites } from '../../src/recording/site.ts';
import { Block } from '../../src/recording/test-tree.ts';
import { Timeline } from '../../src/recording/timeline.ts';
import { takeSnapshot } from '../../src/values/take-snapshot.ts';

/** A recorder with no runner, in the body of a first test, and shorthands for what a runner would tell it about one double. */
export function startRecording() {
  const block = new Block();
  const timeline = new Timeline(
    () => block,
    () => new AsyncLocalStorage(),
  );
  onTestFinished(() => timeline.close());
  const recorder = new Recorder(new Sites('/project', '/own'), timeline, takeSnapshot);
  const startTest = (title) => Object.assign(timeline.start({ id: title, titles: [title], block }), { phase: 'body' });
  const siteAt = (line) =>
    recorder.sites.at('/project/a.test.js', { getLineNumber: () => line, getColumnNumber: () => 1 });
  const period = startTest('first');
  const mock = () => {};
  const double = recorder.create({ origin: 'fn', site: siteAt(1), method: 'fn' });
  recorder.register(mock, double);

  /** With `line: null`, a library gives the answer. */
  const give = ({ line = 1, span = 'lasting', holder = mock, bound } = {}) =>
    recorder.give(
      double,
      { kind: 'real', site: line ? siteAt(line) : undefined, method: 'mockReturnValue', value: 1 },
      { span, holder, implementation: bound ? undefined : () => 1, bound },
    );
  const call = (implementation, args = []) => recorder.call(double, mock, args, implementation);
  return { recorder, timeline, period, mock, double, startTest, siteAt, give, call };
}
