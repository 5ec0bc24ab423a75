import { testRule } from '../../support/rule-tester.js';

const message = 'logger is a dummy, and the code used it.';
const withLogger = (body, title = 'a') => `
  test('${title}', async () => {
    const logger = dummy();
    ${body}
  });`;
const swallowed = (use, detail) => ({
  code: withLogger(`try { ${use}; } catch {}`),
  errors: [{ line: 2, message, detail }],
});

testRule('dummy-used', {
  valid: {
    'a dummy that is handed on, awaited, printed and compared': withLogger(`
      expect({ logger: await logger }).toEqual({ logger });
      require('node:util').inspect(logger);
      String(logger);`),
    "a library's dummy, which gives itself": {
      code: `test('a', () => { const logger = require('kit')(dummy); expect(logger.info).toBe(logger); });`,
      files: { 'node_modules/kit/index.js': 'module.exports = (dummy) => dummy();' },
    },
    'a lenient dummy, which gives itself': withLogger('lenient(logger); expect(logger.child().info).toBe(logger);'),
  },
  invalid: {
    'a read that fails the test, reported once': {
      code: withLogger(`logger.info('paid');`, 'throws'),
      errors: [
        {
          line: 2,
          message,
          detail: 'logger.info',
          remedy: 'Pass a real value, a mock() or a fake() in its place, or find out why the code needs it.',
        },
      ],
    },
    'a call': swallowed('logger(1, 2)', 'logger(1, 2)'),
    'a construction': swallowed('new logger(1)', 'logger(1)'),
    'a write': swallowed('logger.level = 3', 'logger.level = 3'),
    "a read, in the project's code, of what printers probe for": swallowed('logger.name', 'logger.name'),
    'the use that failed the test, and not an earlier one': {
      code: withLogger('try { logger.debug; } catch {} logger.info;', 'throws'),
      errors: [{ line: 2, message, detail: 'logger.info' }],
    },
    'a loop of uses, each of which throws': {
      code: withLogger('for (let n = 0; n < 30; n += 1) expect(() => logger.info).toThrow();'),
      errors: [{ line: 2, message }],
    },
    'a warning, with which the code goes on': {
      code: withLogger('expect(logger.info()).toBe(logger);'),
      config: { rules: { 'dummy-used': 'warn' } },
      errors: [{ line: 2, message, severity: 'warn' }],
    },
  },
});
