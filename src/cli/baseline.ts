import fs from 'node:fs';
import path from 'node:path';
import { readText } from '../config/json-file.ts';
import { withCommentsOf } from '../findings/baseline/comments.ts';
import { renderBaseline } from '../findings/baseline/format.ts';
import { readBaseline } from '../findings/baseline/read.ts';
import { applyChange, changeFor, type Change } from '../findings/baseline/update.ts';
import { formatterOf, formatterOfNew } from '../fix/formatter.ts';
import { requireNoUnprovedEdit } from '../fix/journal.ts';
import { displayPath, InputError, printResult, type Command } from '../project/command.ts';
import { checkSettings, requireJudged } from '../project/judged-run.ts';
import { findProject } from '../project/project.ts';
import { hasPassed, runSuite } from '../project/run-suite.ts';
import { writeAtomically } from '../project/text-file.ts';
import { combineReviews, type BaselineReview } from '../reporter/report/baselines.ts';
import { judgeRun } from '../reporter/report/build.ts';
import { readArguments, RUNNER_HELP } from './arguments.ts';

/** `sample` is a source file of the project, which shows the formatter that it uses. */
async function save(file: string, change: Change, folder: string, sample: string): Promise<void> {
  // Read again: it may have changed while the tests ran.
  const before = readBaseline(file);
  const entries = applyChange(before ?? [], change);
  const { added, removed } = change;
  if (!before || added.length + removed.length > 0) {
    const old = before ? readText(file) : '';
    const text = withCommentsOf(old, renderBaseline(entries));
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const format = await (before ? formatterOf(folder, file, old) : formatterOfNew(folder, file, sample));
    writeAtomically(file, await format(old.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text));
  }
  const total = `${entries.length} ${entries.length === 1 ? 'entry' : 'entries'}`;
  printResult(`${displayPath(file)} has ${total}: ${added.length} added, ${removed.length} removed.`);
}

function requireOneRootEach(reviews: readonly BaselineReview[]): void {
  const shared = reviews.find((review) =>
    reviews.some(({ file, root }) => file === review.file && root !== review.root),
  );
  if (shared)
    throw new InputError(`two config files name the baseline ${displayPath(shared.file)}. Give each its own.`);
}

export const baseline: Command = {
  summary: "Record today's findings, so that only new ones fail",
  help: `Usage: strict-doubles baseline [--prune] [-- ARGUMENTS]

Runs the suite and records its findings in strict-doubles.baseline.json. They stop failing, and new ones fail.
Entries of tests that did not run, or that failed, stay as they are.

Options:
  --prune        Only remove the entries that are no longer needed
${RUNNER_HELP}`,

  async run(args) {
    const given = readArguments(args, ['prune']);
    const prunes = given.switches.has('prune');
    const project = findProject(given);
    checkSettings(project);
    await requireNoUnprovedEdit([project.folder]);
    const run = await runSuite(project, { output: 'inherit', collector: prunes ? undefined : 'baseline' });
    const judged = requireJudged(run, project);
    // Each of several runs will judge its common lines alone, so each needs its own entries.
    const baselines =
      run.runs.length > 1
        ? combineReviews(run.runs.flatMap((each) => judgeRun(each.run, each.root).baselines))
        : judged.baselines;
    requireOneRootEach(baselines);
    const testFiles = judged.run.files.map(({ testFile }) => testFile);
    // A fix may have started meanwhile, or in one package of a workspace.
    await requireNoUnprovedEdit([project.folder, ...testFiles.map((file) => path.dirname(file))]);
    const sample = testFiles.find((file) => fs.existsSync(file)) ?? path.join(project.folder, 'package.json');
    if (baselines.length === 0 && !prunes) throw new InputError('no test ran, so nothing was recorded.');
    printResult('');
    if (baselines.length === 0) printResult('The tests that ran use no baseline, so there is nothing to prune.');
    for (const { file, matches, unneeded } of baselines)
      await save(
        file,
        prunes ? { added: [], removed: unneeded } : changeFor(matches, unneeded),
        project.folder,
        sample,
      );
    if (judged.report.failures.length > 0 && !prunes)
      printResult('A failing test is not judged. Run this again once the failures above are fixed.');
    return hasPassed(run) ? 0 : 1;
  },
};
