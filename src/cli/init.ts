import fs from 'node:fs';
import { readArguments, RUNNER_HELP } from './arguments.ts';
import { InputError, type Command } from '../project/command.ts';
import { changesFor } from './init/changes.ts';
import type { ConfigChange } from './init/config-change.ts';
import { REPORTER, SETUP } from './init/config-editor.ts';
import { hasGeneratedConfig, survey } from './init/survey.ts';
import { displayPath, printNote, printResult } from '../project/output.ts';
import { findPackage } from '../project/installed.ts';
import { findProject, type Project } from '../project/project.ts';
import { loadsSetup, resolveProjects } from '../project/resolved.ts';
import { writeAtomically } from '../project/text-file.ts';

function describe({ file, content, isNew, unclear, lines, place, replacesReporter }: ConfigChange): string[] {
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
  return [
    content ? `${isNew ? 'Created' : 'Edited'} ${name}.` : `${name} needs no change.`,
    ...(replacesReporter
      ? ["It listed no reporter, so ours replaces the runner's default one. To keep both, add 'default' to the list."]
      : []),
  ];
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
async function verify(project: Project, undo: () => void): Promise<string[]> {
  const { projects, output } = await resolveProjects(project);
  if (projects)
    return projects.filter((each) => !each.host && !loadsSetup(each, project.folder)).map(({ name }) => name);
  undo();
  printNote(...output.trim().split('\n'));
  throw new InputError(`${project.runner} did not accept the edited config, so the edits were taken back.`);
}

export const init: Command = {
  summary: "Add the setup and the reporter to the runner's config",
  help: `Usage: strict-doubles init [-- --config FILE]

Adds the setup and the reporter to the runner's config, and to those of its projects. Running it again changes
nothing. Where it cannot edit safely, it prints the lines to add and exits with code 2.

Options:
${RUNNER_HELP}`,

  async run(args) {
    const found = findProject(readArguments(args));
    // Nx starts the runner on the configs as they are written.
    const project = found.launcher?.kind === 'nx' ? { ...found, launcher: undefined } : found;
    const resolved = await survey(project);
    const changes = changesFor(project, resolved);
    const undo = write(changes);
    const isInstalled = Boolean(findPackage(project.folder, 'strict-doubles'));
    const lacking = resolved && isInstalled && !hasGeneratedConfig(project) ? await verify(project, undo) : [];

    printResult(...changes.flatMap(describe));
    if (project.launcher?.kind === 'create-react-app')
      printResult(
        `Create React App takes no reporter in its config. For ours, run: npm test -- --reporters=${REPORTER}`,
      );
    for (const { name, host } of resolved ?? [])
      if (host) printResult(`The tests of ${name} run in ${host}, where nothing is checked.`);
    if (!isInstalled)
      printResult('The project must have the package before its tests run: npm install --save-dev strict-doubles');
    if (lacking.length > 0)
      printResult(`Nothing is checked yet in ${lacking.join(', ')}. Put '${SETUP}' first in the "setupFiles" of each.`);
    if (lacking.length > 0 || changes.some(({ unclear }) => unclear)) return 2;
    if (changes.some(({ content }) => content))
      printResult("To keep today's findings from failing, run: strict-doubles baseline");
    return 0;
  },
};
