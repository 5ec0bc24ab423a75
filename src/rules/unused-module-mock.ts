import type { Period } from '../recording/records.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';

export const unusedModuleMock: Rule = {
  name: 'unused-module-mock',
  summary: 'A test file mocks a module that nothing loaded.',
  category: 'stub',
  preset: 'strict',
  severity: 'warn',
  check,
};

function* check({ moduleMocks }: Period, context: RuleContext): Generator<Observation> {
  for (const { site, specifier, loaded } of moduleMocks) {
    const file = loaded ? undefined : context.source.sourceOf(context.source.testFile);
    const line = file && context.syntax.moduleMockLine(file, specifier);
    if (!line) continue;
    yield {
      site,
      method: 'mock',
      double: undefined,
      group: { key: specifier, line },
      violation: {
        // Any test of the file could be the one that loads the module, so all of them must have run.
        stillApplies: () => true,
        describe: () => ({
          message: `"${specifier}" is mocked, and nothing loaded the mock.`,
          remedy:
            'Delete the mock. If the code does use this module, it got the real one: check the path, and that the mock comes before the first import.',
        }),
      },
    };
  }
}
