// Runs in Vitest's main process, which transforms the test files, and has it take their instrumented text.
import type { Vitest } from 'vitest/node';
import { replaceVitestSources } from '../environment/vitest/replace-sources.ts';
import { AUDIT_VARIABLE } from '../findings/channel.ts';
import { readPlan, textToRun } from './protocol.ts';

export default class AuditReporter {
  onInit(vitest: Vitest): void {
    replaceVitestSources(vitest, (file) => {
      const plan = readPlan(process.env[AUDIT_VARIABLE] as string, file);
      return plan && ((text) => textToRun(plan, text));
    });
  }
}
