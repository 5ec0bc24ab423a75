import { auditProject, type ProjectAudit } from '../audit/reruns/audit-project.ts';
import { byPlace } from '../fix/plan.ts';
import { displayPath, printResult, type Command } from '../project/command.ts';
import { checkSettings } from '../project/judged-run.ts';
import { findProject } from '../project/project.ts';
import { resolveOptions } from '../reporter/options.ts';
import { publish } from '../reporter/publish.ts';
import { reportFinding } from '../reporter/report/findings.ts';
import { inReportOrder } from '../reporter/report/lists.ts';
import { Places } from '../reporter/report/places.ts';
import type { Report } from '../reporter/report/report.ts';
import { readArguments, RUNNER_HELP } from './arguments.ts';
import { hasFailed } from './report.ts';

/** The first run's report, with the audit's findings. Of the other rules, only what failed a test by itself is kept. */
function reportOf({ judged: { report, root }, findings, lenient }: ProjectAudit, duration: number): Report {
  const places = new Places(root);
  const thrown = report.findings.filter(({ test, severity }) => test !== null && severity === 'error');
  const found = findings.toSorted(byPlace).map((finding) => reportFinding(finding, undefined, places));
  return {
    ...report,
    findings: inReportOrder([...thrown, ...found]),
    lenient,
    baseline: undefined,
    commonLines: report.commonLines && [],
    totals: { ...report.totals, duration },
  };
}

function brokenTestsIn({ broken }: ProjectAudit): string[] {
  const byTest = new Map(broken.map(({ file, test, sign }) => [`${displayPath(file)} > ${test}`, sign]));
  return [
    'These tests pass although their code crashes, as they are written or with an answer changed:',
    ...[...byTest].flatMap(([test, sign]) => [`  ${test.replaceAll(' > ', ' › ')}`, `    ${sign}`]),
  ];
}

export const audit: Command = {
  summary: 'Find data that no test reads, and answers that no test depends on',
  help: `Usage: strict-doubles audit [-- ARGUMENTS]

Runs the suite several times, and changes no file. Reports the fields of object literals that nothing reads, and the
answers whose opposite no test notices. A changed answer sends the code down a path that its test never took. There,
writing to disk, starting a process, opening a connection, loading a native addon and a spy's real function all throw.
No answer is changed in a file that does one of the first four as it is written.

Options:
${RUNNER_HELP}`,

  async run(args) {
    const project = findProject(readArguments(args));
    checkSettings(project);
    const since = Date.now();
    const result = await auditProject(project, ['unread-data', 'irrelevant-answer'], since);
    const report = reportOf(result, Date.now() - since);
    const destination = { root: result.judged.root, stream: process.stdout, options: resolveOptions() };
    if (!publish(report, destination, {})) return 2;
    if (result.broken.length > 0) printResult('', ...brokenTestsIn(result));
    return hasFailed(report) ? 1 : 0;
  },
};
