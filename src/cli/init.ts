import fs from 'node:fs';
import { displayPath, InputError, printNote, printResult, type Command } from '../project/command.ts';
import { findPackage } from '../project/installed.ts';
import { findProject } from '../project/project.ts';
import { writeAtomically } from '../project/text-file.ts';
import { readArguments, RUNNER_HELP } from './arguments.ts';
import { changesFor } from './init/changes.ts';
import { REPORTER, SETUP, type ConfigChange } from './init/config-editor.ts';
import { loadsSetup, resolveProjects } from './init/resolved.ts';
import { Refusal, survey } from './init/survey.ts';
import { targetsOf, type Target } from './init/targets.ts';

const REPLACES_REPORTER =
  "Where no reporter was listed, ours replaces the runner's default one. To keep both, add 'default' to the list.";

function describe({ file, content, isNew, unclear, lines, place }: ConfigChange): string[] {
  const name = displayPath(file);
  if (unclear) {
    return [
      `Left ${name} as it is, because ${unclear}. Add this${place ? ` ${place}` : ''}:`,
      '',
      ...lines.map((line) => `  ${line}`),
      '',
      'Keep the existing entries of those lists, and put the setup first. Each project needs the setup, and the root the reporter.',
    ];
  }
  return [content ? `${isNew ? 'Created' : 'Edited'} ${name}.` : `${name} needs no change.`];
}

/** Returns the function that takes the changes back. */
function write(changes: readonly ConfigChange[]): () => void {
  const undos = changes.flatMap(({ file, content, isNew }) => {
    if (!content) return [];
    const before = isNew ? undefined : fs.readFileSync(file);
    writeAtomically(file, content);
    return () => (before ? writeAtomically(file, before) : fs.rmSync(file));
  });
  return () => undos.forEach((undo) => undo());
}

/** The projects in which the runner still does not load the setup. */
async function verify(target: Target): Promise<string[]> {
  const { projects, output } = await resolveProjects(target);
  if (projects)
    return projects.filter((each) => !each.host && !loadsSetup(each, target.folder)).map(({ name }) => name);
  printNote(...output.trim().split('\n'));
  throw new InputError(`${target.runner} did not accept the edited config, so the edits were taken back.`);
}

interface Wiring {
  changes: ConfigChange[];
  notes: string[];
  /** Some of its tests are still not checked, though they could be. */
  isIncomplete: boolean;
}

/** Adds to `undos` the function that takes its edits back. */
async function wireTarget(target: Target, undos: (() => void)[]): Promise<Wiring> {
  const resolved = await survey(target);
  const changes = changesFor(target, resolved);
  undos.push(write(changes));
  const isInstalled = Boolean(findPackage(target.folder, 'strict-doubles'));
  const lacking = resolved && isInstalled && !target.launcher ? await verify(target) : [];
  const notes = [
    target.launcher === 'create-react-app' &&
      `Create React App takes no reporter in its config. For ours, run: npm test -- --reporters=${REPORTER}`,
    ...(resolved ?? []).map(
      ({ name, host }) => host && `The tests of ${name} run in ${host}, where nothing is checked.`,
    ),
    !isInstalled && 'The project must have the package before its tests run: npm install --save-dev strict-doubles',
    lacking.length > 0 &&
      `Nothing is checked yet in ${lacking.join(', ')}. Put '${SETUP}' first in the "setupFiles" of each.`,
  ].flatMap((note) => note || []);
  return { changes, notes, isIncomplete: lacking.length > 0 || changes.some(({ unclear }) => unclear) };
}

/** A package that cannot be checked does not hold up the others. After any other error, no edit stays. */
async function wireAll(targets: readonly Target[]): Promise<Wiring[]> {
  const undos: (() => void)[] = [];
  const wirings: Wiring[] = [];
  for (const target of targets) {
    try {
      wirings.push(await wireTarget(target, undos));
    } catch (error) {
      if (!(error instanceof Refusal) || targets.length === 1) {
        undos.reverse().forEach((undo) => undo());
        throw error;
      }
      const note = `Left ${displayPath(target.folder)} unchecked, because ${error.reason}.`;
      wirings.push({ changes: [], notes: [note], isIncomplete: true });
    }
  }
  return wirings;
}

export const init: Command = {
  summary: "Add the setup and the reporter to the runner's config",
  help: `Usage: strict-doubles init [-- --config FILE]

Adds the setup and the reporter to the runner's config, and to those of its projects and of a workspace's
packages. Running it again changes nothing. Where it cannot edit safely, it prints the lines to add and exits with
code 2.

Options:
${RUNNER_HELP}`,

  async run(args) {
    const wirings = await wireAll(targetsOf(findProject(readArguments(args))));
    const changes = wirings.flatMap((wiring) => wiring.changes);
    // Several targets may share a file, which then needs no second change.
    const isFirst = (change: ConfigChange): boolean => changes.find(({ file }) => file === change.file) === change;
    printResult(
      ...changes.filter((change) => isFirst(change) || change.content).flatMap(describe),
      ...(changes.some(({ replacesReporter }) => replacesReporter) ? [REPLACES_REPORTER] : []),
      ...new Set(wirings.flatMap(({ notes }) => notes)),
    );
    if (wirings.some(({ isIncomplete }) => isIncomplete)) return 2;
    if (changes.some(({ content }) => content))
      printResult("To keep today's findings from failing, run: npx strict-doubles baseline");
    return 0;
  },
};
