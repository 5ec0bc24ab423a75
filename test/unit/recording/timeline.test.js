import { expect, test } from 'vitest';
import { isLate, release } from '../../../src/recording/period.ts';
import { startRecording } from '../../support/recording.js';

test('between tests, the period is that of the block, and calls are late', () => {
  const { timeline, period } = startRecording();
  expect([timeline.now() === period, isLate(period)]).toEqual([true, false]);
  timeline.end(period, true);
  expect([timeline.now().test, timeline.now() === timeline.now(), isLate(timeline.now())]).toEqual([
    undefined,
    true,
    true,
  ]);
});

test('concurrent tests each keep their period across an await', async () => {
  const { timeline, period, startTest } = startRecording();
  timeline.expectConcurrency();
  const periods = [period, startTest('second')];
  const titleAfterAwait = async () => {
    await null;
    return timeline.now().test.id;
  };
  expect(await Promise.all(periods.map((each) => timeline.runBody(each, titleAfterAwait)))).toEqual([
    'first',
    'second',
  ]);
  expect([...periods.map(({ overlapped }) => overlapped), timeline.now().test]).toEqual([true, true, undefined]);
});

test.for([
  ['lasting', 'an older function', false],
  ['once', 'an older function', true],
  ['once', 'its own spy', true],
  ['once', 'its own function', false],
])('after a test leaves a %s answer on %s, async context is traced: %s', ([span, double, isTracing]) => {
  const recording = startRecording();
  const { timeline, give, startTest } = recording;
  let { period } = recording;
  if (double === 'its own spy') recording.double.origin = 'spy';
  if (double === 'an older function') {
    timeline.end(period, true);
    period = startTest('later');
  }
  give({ span });
  timeline.end(period, true);
  const next = startTest('next');
  expect([timeline.isStray(next), timeline.runBody(next, () => timeline.isStray(next))]).toEqual([isTracing, false]);
});

test('a released period has run its clean-ups, last first, and holds no double', () => {
  const { period, double, call } = startRecording();
  const ran = [];
  call();
  period.cleanUps.push(
    () => ran.push('first'),
    () => ran.push('second'),
  );
  release(period);
  expect([ran, period.usages.size, double.usage]).toEqual([['second', 'first'], 0, undefined]);
});

test('tests that run one after the other do not overlap', () => {
  const { timeline, period, startTest } = startRecording();
  timeline.end(period, false);
  expect([period, startTest('second')]).toMatchObject([{ overlapped: false, passed: false }, { overlapped: false }]);
  expect(period.block.firstTest.id).toBe('first');
});

test.for([
  ['before', 'first'],
  ['body', undefined],
])('among concurrent tests, untraced code in the phase %s of the only one belongs to %s', ([phase, id]) => {
  const { timeline, period } = startRecording();
  timeline.expectConcurrency();
  period.phase = phase;
  expect(timeline.now().test?.id).toBe(id);
});
