import type { TestCase, TestModule } from 'vitest/node';
import { metaOf } from '../../environment/vitest/run-state.ts';
import { META_KEY } from '../../findings/channel.ts';
import type { FileRecord } from '../../findings/record.ts';
import type { FileOutcome, TestOutcome } from '../outcome.ts';
import { thrownError } from './errors.ts';

function testOutcome(test: TestCase): TestOutcome {
  const { state, errors = [] } = test.result();
  const notRun = test.options.mode === 'todo' ? 'todo' : 'skipped';
  return {
    id: test.id,
    name: test.fullName,
    state: state === 'passed' || state === 'failed' ? state : notRun,
    errors: state === 'failed' ? errors.map(thrownError) : [],
  };
}

export function fileOutcome(module: TestModule): FileOutcome {
  const meta = metaOf(module);
  const state = module.state();
  const { duration, collectDuration, setupDuration } = module.diagnostic();
  return {
    testFile: module.moduleId,
    ...(module.project.name && { project: module.project.name }),
    state: state === 'passed' || state === 'failed' ? state : 'skipped',
    duration: duration + collectDuration + setupDuration,
    tests: Array.from(module.children.allTests(), testOutcome),
    errors: [module, ...module.children.allSuites()].flatMap((suite) =>
      suite
        .errors()
        .map((error) => ({ block: suite.type === 'suite' ? suite.fullName : null, error: thrownError(error) })),
    ),
    record: meta[META_KEY] as FileRecord | undefined,
    static: meta.typecheck === true,
  };
}
