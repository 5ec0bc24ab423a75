import fs from 'node:fs';
import path from 'node:path';
import { displayPath, printResult, type ExitCode } from '../project/command.ts';
import { checkSettings, requireJudged, type JudgedRun } from '../project/judged-run.ts';
import { findPlanFolder, outputIdentity } from '../project/preload/plan.ts';
import { findProject } from '../project/project.ts';
import { hasPassed, passOn, runSuite, type SuiteRun } from '../project/run-suite.ts';
import type { ExportedRun } from '../reporter/exported-run.ts';
import { renderText } from '../reporter/formats/text.ts';
import { buildReport } from '../reporter/report/build.ts';
import { renderJson } from '../reporter/terminal/inert.ts';
import { styleFor } from '../reporter/terminal/style.ts';
import { counted } from '../values/words.ts';
import { readArguments } from './arguments.ts';

/** Tools such as Nx take a runner's output, and may show it only if the task fails. Findings do not fail the task. */
function repeatCapturedReports({ runs, starts }: SuiteRun): void {
  const captured = starts.filter(({ output }) => output !== outputIdentity());
  for (const { root, run } of runs.filter(({ pid }) => captured.some((start) => start.pid === pid))) {
    const report = buildReport(run, root);
    if (report.findings.length === 0) continue;
    printResult('', `The report of ${displayPath(root)}:`, '');
    process.stdout.write(renderText(report, styleFor(process.stdout, root)));
  }
}

/** Each run has printed its own report, and has written the JSON report over that of the one before. */
function sumUp(runs: readonly ExportedRun[], { report, root }: JudgedRun): void {
  const reports = runs.map((each) => buildReport(each.run, each.root));
  const findings = counted(reports.flatMap((each) => each.findings).length, 'finding');
  printResult('', `In all ${runs.length} runs: ${findings}, ${counted(report.failures.length, 'other failure')}.`);
  const json = process.env.STRICT_DOUBLES_JSON;
  if (!json) return;
  const file = path.resolve(root, json);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, renderJson(report));
}

/** `strict-doubles` with no command. */
export async function trial(args: string[]): Promise<ExitCode> {
  const project = findProject(readArguments(args));
  // The test script has called us under a run of ours, whose plan is the one that holds.
  if (findPlanFolder()) return (await passOn(project)) ? 0 : 1;
  checkSettings(project);
  const suite = await runSuite(project, { output: 'inherit', readOnly: true });
  // The runner may have been asked for something other than a run, such as its list of tests.
  if (suite.runs.length === 0 && suite.starts.length > 0 && project.args.length > 0 && hasPassed(suite)) return 0;
  const judged = requireJudged(suite, project);
  repeatCapturedReports(suite);
  if (suite.runs.length > 1) sumUp(suite.runs, judged);
  return hasPassed(suite) ? 0 : 1;
}
