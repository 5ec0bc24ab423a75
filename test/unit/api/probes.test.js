import { expect, test } from 'vitest';
import { runSample } from '../../support/sample-runner.js';

const files = {
  'node_modules/framework/index.js': `
    exports.start = (provider) => provider.onModuleInit?.();
    exports.stop = (provider) => typeof provider.release === 'function' && provider.release();
    exports.send = (provider) => provider.send();`,
};

async function outcomeOf(body) {
  const code = `const framework = require('framework');\ntest('a', () => { ${body} });`;
  const { findings, outcomes } = await runSample(code, { files });
  return [...findings.map(({ rule, double }) => `${rule} ${double}`), ...outcomes[0].errors.map(({ name }) => name)];
}

test.each(['mock', 'mockDeep', 'dummy'])('a framework may probe a %s', async (create) => {
  expect(await outcomeOf(`const it = ${create}(); framework.start(it); framework.stop(it);`)).toEqual([]);
});

test.each([
  ['a hook is no interaction', 'framework.start(it); verifyNoInteractions(it);', []],
  ['a hook can be verified', 'framework.start(it); verify(it.onModuleInit).called();', []],
  ['another probed member is one', 'framework.stop(it); verifyNoInteractions(it);', ['VerifyAssertionError']],
  ["a library's plain call is a command", 'framework.send(it); framework.send(it);', ['unverified-mock it.send']],
  [
    "so is the project's call of a hook",
    'framework.start(it); it.onModuleInit();',
    ['unverified-mock it.onModuleInit'],
  ],
  ["and a call after the project's own probe", 'if (it.send) [1].forEach(it.send);', ['unverified-mock it.send']],
])('%s', async (_title, body, outcome) => {
  expect(await outcomeOf(`const it = mock(); ${body}`)).toEqual(outcome);
});

test('a library that needs a member of a dummy fails the test', async () => {
  expect(await outcomeOf('framework.send(dummy());')).toEqual(['TypeError']);
});
