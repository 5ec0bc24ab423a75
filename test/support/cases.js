// Case files are test files that say in their own text what must happen to them:
//   a title that starts with "fails"    that test fails, and no other
//   // finds: RULE [NAME]               an error points at this line, with that name for the double; `warns:` for a warning
//   // file fails                       the file fails although its tests pass
//   // only: jest30 vitest              the runners that the file is for
import fs from 'node:fs';
import path from 'node:path';
import { runProject } from './project.js';

const CASES = path.join(import.meta.dirname, '..', 'cases');

export const GROUPS = fs.readdirSync(CASES);

/** The files of some groups that are for `runner`, by their path within test/cases. */
export function caseFiles(runner, groups) {
  const entries = groups.flatMap((group) =>
    fs
      .readdirSync(path.join(CASES, group), { recursive: true })
      .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
      .map((name) => [
        `${group}/${name.replaceAll('\\', '/')}`,
        fs.readFileSync(path.join(CASES, group, name), 'utf8'),
      ]),
  );
  const isFor = (text) =>
    /^\/\/ only: (.+)$/m
      .exec(text)?.[1]
      .split(' ')
      .some((name) => runner.startsWith(name)) ?? true;
  return Object.fromEntries(entries.filter(([, text]) => isFor(text)));
}

export const testFilesIn = (files) => Object.keys(files).filter((name) => name.includes('.test.'));

function marksIn(text) {
  return text.split('\n').flatMap((line, index) =>
    [...line.matchAll(/\/\/ (finds|warns): ([\w-]+)(?: ([^\s/]+))?/g)].map(([, verb, rule, double]) => ({
      line: index + 1,
      severity: verb === 'finds' ? 'error' : 'warn',
      rule,
      double,
    })),
  );
}

/** What the file `name` says must happen, and what `run` shows, in one shape. */
function compareCase(name, text, run) {
  const result = run.results.find((file) => file.name.replaceAll('\\', '/').endsWith(`/${name}`));
  const tests = result?.assertionResults ?? [];
  const marks = marksIn(text);
  const isNamed = ({ line, rule }) => marks.some((mark) => mark.line === line && mark.rule === rule && mark.double);
  const listed = (findings) =>
    [
      ...new Set(
        findings.map((each) => `${each.line} ${each.severity} ${each.rule} ${isNamed(each) ? each.double : ''}`),
      ),
    ].sort();
  const mustFail = tests.map((test) => test.title).filter((title) => title.startsWith('fails'));
  const failed = tests.filter((test) => test.status === 'failed');
  return {
    expected: {
      loaded: true,
      failed: mustFail,
      status: mustFail.length > 0 || /^\/\/ file fails$/m.test(text) ? 'failed' : 'passed',
      findings: listed(marks),
    },
    actual: {
      loaded: tests.length > 0 || result?.message || run.output,
      failed: failed.map(({ title, failureMessages }) =>
        mustFail.includes(title) ? title : `${title}: ${failureMessages}`,
      ),
      status: result?.status === 'failed' ? 'failed' : 'passed',
      findings: listed(run.report?.findings.filter((finding) => finding.file === name) ?? []),
    },
  };
}

/** Runs all of `files` in one start of the runner, and compares each test file. */
export async function runCases(runner, files, options) {
  const run = await runProject(runner, files, options);
  const byFile = testFilesIn(files).map((name) => [name, compareCase(name, files[name], run)]);
  const side = (key) => Object.fromEntries(byFile.map(([name, comparison]) => [name, comparison[key]]));
  return { run, expected: side('expected'), actual: side('actual') };
}
