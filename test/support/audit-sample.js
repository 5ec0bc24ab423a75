// Audits a sample inside this process. Only the starting of a runner and the type check are left out.
import fs from 'node:fs';
import path from 'node:path';
import { auditFiles } from '../../src/audit/reruns/audit-files.ts';
import { AuditedFile } from '../../src/audit/reruns/audited-file.ts';
import { fileRunOf } from '../../src/audit/reruns/file-run.ts';
import { planFile, readJournal } from '../../src/audit/protocol.ts';
import { plainPath } from '../../src/recording/site.ts';
import { extend } from '../../src/audit/worker/session.ts';
import { Sources } from '../../src/source/parsing/sources.ts';
import { runText } from './sample-runner.js';
import { scratch } from './scratch.js';

/** Takes the options of `runSample`. Returns the audit's result, the `outcomes` of the first run, and the number of `runs`. */
export async function auditSample(code, { files = {}, ...options } = {}) {
  const text = code.replace(/^\n/, '');
  const root = scratch({ 'package.json': '{}', ...files, 'sample.test.js': text });
  const testFile = plainPath(path.join(root, 'sample.test.js'));
  let runs = 0;

  async function run(plan) {
    const folder = fs.mkdtempSync(path.join(root, `run-${(runs += 1)}-`));
    if (plan) fs.writeFileSync(planFile(folder, testFile), JSON.stringify(plan));
    const follow = (session, runner, watcher) => extend({ session, runner, watcher }, folder);
    const ran = await runText(plan?.instrumented ?? text, root, { ...options, collector: 'proof', follow });
    return { ...ran, fileRun: fileRunOf(readJournal(folder, testFile), { errors: 0, wasCutShort: false }) };
  }

  const { fileRun, outcomes, record } = await run();
  const sources = new Sources();
  const result = await auditFiles([new AuditedFile(sources.get(testFile), fileRun, false)], {
    root,
    sources,
    rules: ['unread-data', 'irrelevant-answer'],
    lenientPatternsOf: () => record.lenientPatterns,
    run: async (plans) => new Map([[testFile, (await run(plans.get(testFile))).fileRun]]),
    requiredByTypes: async () => new Set(),
    showProgress() {},
  });
  return { ...result, outcomes, runs };
}
