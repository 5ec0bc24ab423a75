// only: vitest
function thrownBy(assertion) {
  try {
    assertion();
  } catch (error) {
    return error;
  }
}
const framesOf = ({ stack }) => stack.split('\n').filter((line) => /^\s+at /.test(line));

test('passes: the stack of a failure that the test swallows is never formatted', () => {
  const format = Error.prepareStackTrace;
  let formatted = 0;
  Error.prepareStackTrace = (...args) => ((formatted += 1), format(...args));
  const errors = [() => expect(1).toEqual(2), () => expect(vi.fn()).toHaveBeenCalledWith(1)].map(thrownBy);
  Error.prepareStackTrace = format;

  expect(formatted).toBe(0);
  for (const error of errors) expect(framesOf(error)[0]).toContain('stacks-vitest.test.js');
});

test('passes: an assertion that fails inside a matcher keeps its own place', () => {
  const matcher = {
    asymmetricMatch: function inner() {
      expect(1).toBe(2);
    },
  };
  const error = thrownBy(() => expect(1).toEqual(matcher));
  expect(framesOf(error)[0]).toContain('inner');
  expect(error.stack).not.toContain('engine.cjs');
});

describe('a failure', () => {
  let failed;

  test('fails by itself', ({ task }) => {
    failed = task;
    expect(1).toBe(2);
  });
  test('passes: has none of our frames', () => {
    const [error] = failed.result.errors;
    expect(framesOf(error)[0]).toContain('stacks-vitest.test.js');
    expect(error.stack).not.toContain('engine.cjs');
  });
});
