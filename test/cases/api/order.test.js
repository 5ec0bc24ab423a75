import { atLeast, inOrder, lenient, mock, never, times, verifyNoMoreInteractions } from 'strict-doubles';
import { lines, messageOf } from './support/errors.js';

function fileAfter(...calls) {
  const file = lenient(mock('file'));
  for (const name of calls) file[name]();
  return file;
}

test('a double may come twice, and other calls in between', () => {
  const file = fileAfter('open', 'log', 'close', 'open');
  const order = inOrder();
  order.verify(file.open).called();
  order.verify(file.close).called();
  order.verify(file.open).called();
  order.verify(file.close, never()).called();
});

test('counts take the next calls', () => {
  const file = fileAfter('write', 'log', 'write', 'flush', 'write', 'log', 'write', 'close');
  const order = inOrder();
  order.verify(file.write, times(2)).called();
  order.verify(file.flush).called();
  order.verify(file.write, atLeast(1)).called();
  order.verify(file.close).called();
  verifyNoMoreInteractions(file.write, file.flush, file.close);
});

test('a failure shows the calls as they happened', () => {
  const file = fileAfter('close', 'open');
  const order = inOrder();
  order.verify(file.open).calledWith();
  expect(messageOf(() => order.verify(file.close).calledWith())).toBe(
    lines('file.close was not called in the expected order.', '', 'Expected: file.close()', 'After: file.open()', '', 'Call 1: file.close()', 'Call 2: file.open()'),
  );
});

test('once means once', () => {
  expect(() => inOrder().verify(fileAfter('open', 'open').open).called()).toThrow('file.open was called 2 times, but 1 call was expected.');
  const file = fileAfter('open', 'log', 'open', 'close');
  const order = inOrder();
  order.verify(file.open).called();
  expect(messageOf(() => order.verify(file.close).called())).toBe(
    lines(
      'file.open was called too often before file.close: 1 call was expected.',
      '',
      'Expected: file.close(…)',
      'After: file.open(…)',
      '',
      'Call 1: file.open()',
      'Call 2: file.open()',
      'Call 3: file.close()',
    ),
  );
});

test('a count that fails only from here on says so', () => {
  const file = fileAfter('write', 'close', 'write');
  const order = inOrder();
  order.verify(file.close).called();
  expect(messageOf(() => order.verify(file.write, never()).called())).toBe(
    lines('file.write was not called in the expected order.', '', 'Ruled out: file.write(…)', 'After: file.close(…)', '', 'Call 1: file.write()', 'Call 2: file.close()', 'Call 3: file.write()'),
  );
});
