// Vitest 2's `getMockImplementation` leaves out once-answers, and their queue is private. So we keep a copy of it.
import type { AnyFunction } from '../../recording/site.ts';
import { wrapMethod, type Method, type NativeMock } from '../native-mock.ts';

/** `probe` is a double that no test has. */
export function hidesOnceAnswers(probe: NativeMock): boolean {
  const answer = (): void => {};
  (probe.mockImplementationOnce as Method)(answer);
  const hides = (probe.getMockImplementation as Method)() !== answer;
  (probe.mockReset as Method)();
  return hides;
}

/** Returns a function to call once for each call of `mock`. It gives the implementation that is about to run. */
export function followOnceQueue(mock: NativeMock): () => AnyFunction | undefined {
  const lasting = mock.getMockImplementation as () => AnyFunction | undefined;
  let queue: AnyFunction[] = [];
  let temporary: unknown;
  wrapMethod(mock, 'mockImplementationOnce', (native) => (implementation) => {
    queue.push(implementation as AnyFunction);
    return native(implementation);
  });
  wrapMethod(mock, 'mockReset', (native) => () => {
    queue = [];
    return native();
  });
  wrapMethod(mock, 'withImplementation', (native) => (implementation, callback) => {
    if (implementation !== lasting()) temporary = implementation;
    return native(implementation, callback);
  });
  // A temporary answer goes before the queue, and stands in for the lasting one until its callback ends.
  return () => (temporary && temporary === lasting() ? lasting() : (queue.shift() ?? lasting()));
}
