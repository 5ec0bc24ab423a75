import { testRule } from '../../support/rule-tester.js';

const message = 'notify passes this assertion only because of calls made in an earlier test.';
const afterCall = (body, hook = '') => `
  const notify = vi.fn(); ${hook}
  test('a', () => notify('saved'));
  test('b', () => { ${body} });`;

testRule('leaked-call', {
  valid: {
    'a call that the test makes too': afterCall(`notify('saved'); expect(notify).toHaveBeenCalledWith('saved');`),
    'a negated assertion': afterCall(`expect(notify).not.toHaveBeenCalledWith('lost');`),
    'a call made in a hook': afterCall(`expect(notify).toHaveBeenCalledWith('up');`, `beforeAll(() => notify('up'));`),
    'a call made at load time': afterCall(`expect(notify).toHaveBeenCalled();`, `notify('up');`),
    'a double that is cleared between tests': afterCall(
      `notify('x'); expect(notify).toHaveBeenCalledTimes(1);`,
      'beforeEach(() => vi.clearAllMocks());',
    ),
    'a count that starts from the calls so far': afterCall(
      `const before = notify.mock.calls.length; notify(); expect(notify).toHaveBeenCalledTimes(before + 1);`,
    ),
    'a result of its own': afterCall(`notify(); expect(notify).toHaveReturnedWith(undefined);`),
    'a module that a shared hook loaded before the first test': {
      files: { 'app.js': `globalThis.onLoad('up');` },
      code: `
        const notify = vi.fn();
        beforeEach(() => { vi.stubGlobal('onLoad', notify); require('./app.js'); });
        describe('a', () => test('b', () => {}));
        describe('c', () => test('d', () => expect(notify).toHaveBeenCalled()));`,
    },
    'a lenient double': afterCall(`expect(notify).toHaveBeenCalled();`, 'lenient(notify);'),
  },
  invalid: {
    'an assertion with no call of its own': {
      code: afterCall('expect(notify).toHaveBeenCalled();'),
      errors: [
        { line: 3, message, test: 'b', detail: 'It held 1 call from earlier tests, and this test had not called it.' },
      ],
    },
    'arguments that only an earlier test passed': {
      code: afterCall(`notify('lost'); expect(notify).toHaveBeenCalledWith('saved');`),
      errors: [{ line: 3, message, detail: 'It held 1 call from earlier tests, and this test had called it once.' }],
    },
    "a call in another block's hook": {
      code: `
        const notify = vi.fn();
        describe('a', () => { beforeEach(() => { notify(); }); test('b', () => {}); });
        test('c', () => expect(notify).toHaveBeenCalled());`,
      errors: [{ line: 3, message }],
    },
    'a result that only an earlier test got': {
      code: afterCall(
        `notify('lost'); expect(notify).toHaveReturnedWith('saved');`,
        'notify.mockImplementation(String);',
      ),
      errors: [{ line: 3, message }],
    },
    'a count that only earlier calls meet': {
      code: afterCall('expect(notify).toHaveBeenCalledTimes(1);'),
      errors: [{ line: 3, message }],
    },
  },
});
