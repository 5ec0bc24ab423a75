import type { TestCase, TestModule, TestProject } from 'vitest/node';
import { uncheckedHostFor } from '../../environment/vitest/hosts.ts';
import { metaOf } from '../../environment/vitest/run-state.ts';
import { META_KEY } from '../../findings/channel.ts';
import type { FileRecord, Hint } from '../../findings/record.ts';
import type { FileOutcome, TestOutcome } from '../outcome.ts';
import { thrownError, type ErrorConfig } from './errors.ts';

const errorConfigOf = ({ config: { root, onStackTrace }, browser }: TestProject): ErrorConfig => ({
  root,
  onStackTrace,
  page: browser,
});

/** A test's annotations, from Vitest 3.2 on, and the screenshots of its failure, from Vitest 4 on. */
function notesOf(test: TestCase): Hint[] {
  const annotations = (test.annotations?.() ?? []).map(({ type, message, location }) => ({
    message: `${type}: ${message}`,
    position: location,
  }));
  const screenshots = (test.artifacts?.() ?? []).flatMap((artifact) =>
    artifact.type === 'internal:failureScreenshot' ? artifact.attachments : [],
  );
  return [...annotations, ...screenshots.map(({ originalPath }) => ({ message: `Screenshot: ${originalPath}` }))];
}

function testOutcome(test: TestCase, abandoned: boolean): TestOutcome {
  const result = test.result();
  const { state } = result;
  const { mode, fails } = test.options;
  const { retryCount = 0, slow, duration } = test.diagnostic() ?? {};
  const errors = (result.errors ?? []).map((error) => thrownError(error, errorConfigOf(test.project)));
  const last = errors.at(-1);
  if (last && state === 'failed') last.notes = [...(last.notes ?? []), ...notesOf(test)];
  const notRun = mode === 'todo' ? 'todo' : abandoned && state === 'pending' ? 'unfinished' : 'skipped';
  return {
    id: test.id,
    name: test.fullName,
    state: state === 'passed' || state === 'failed' ? state : notRun,
    errors: state === 'failed' ? errors : [],
    // A test that passed on a retry keeps the errors of its earlier attempts.
    ...(retryCount > 0 && { retries: { count: retryCount, errors: state === 'passed' ? errors : [] } }),
    ...(slow && { slowDuration: duration }),
    ...(fails && { expectedToFail: true }),
    ...(state === 'skipped' && result.note && { skipReason: result.note }),
  };
}

export const hasEnded = (module: TestModule): boolean => !['queued', 'pending'].includes(module.state());

/** `abandoned`: the file never ended although the run was not cancelled, as when its worker dies. */
export function fileOutcome(module: TestModule, abandoned = false): FileOutcome {
  const meta = metaOf(module);
  const state = abandoned ? 'failed' : module.state();
  const { duration, collectDuration, setupDuration, heap } = module.diagnostic();
  return {
    testFile: module.moduleId,
    ...(module.project.name && { project: module.project.name }),
    state: state === 'passed' || state === 'failed' ? state : 'skipped',
    duration: duration + collectDuration + setupDuration,
    heap,
    tests: Array.from(module.children.allTests(), (test) => testOutcome(test, abandoned)),
    errors: [module, ...module.children.allSuites()].flatMap((suite) =>
      suite.errors().map((error) => ({
        block: suite.type === 'suite' ? suite.fullName : null,
        error: thrownError(error, errorConfigOf(module.project)),
      })),
    ),
    record: meta[META_KEY] as FileRecord | undefined,
    host: uncheckedHostFor(module.project),
    static: meta.typecheck === true,
    ...(abandoned && { abandoned }),
  };
}
