import type { Period } from './evidence.ts';
import { defineRule, type Observation, type RuleContext } from './rule.ts';

const messages = {
  unloaded: '"{{specifier}}" is mocked, and nothing loaded the mock.',
  delete:
    'Delete the mock. If the code does use this module, it got the real one: check the path, and that the mock comes before the first import.',
} as const;

export const unusedModuleMock = defineRule({
  name: 'unused-module-mock',
  summary: 'A test file mocks a module that nothing loaded.',
  category: 'stub',
  preset: 'strict',
  severity: 'warn',
  needs: [],
  messages,
  check,
});

function* check({ moduleMocks }: Period, context: RuleContext): Generator<Observation<typeof messages>> {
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
          message: { id: 'unloaded', specifier },
          remedy: { id: 'delete' },
        }),
      },
    };
  }
}
