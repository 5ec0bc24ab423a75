import { readArguments, RUNNER_HELP } from './arguments.ts';
import type { Command } from './command.ts';
import { changesFor, type ConfigChange } from './init/changes.ts';
import { displayPath, printResult } from './output.ts';
import type { RunnerName } from './project/config-files.ts';
import { findPackage } from './project/installed.ts';
import { findProject } from './project/project.ts';
import { writeAtomically } from './text-file.ts';

function instructions({ file, unclear, lines }: ConfigChange, runner: RunnerName): string[] {
  return [
    `Left ${displayPath(file)} as it is, because ${unclear}. Add this${runner === 'vitest' ? ' under "test"' : ''}:`,
    '',
    ...lines.map((line) => `  ${line}`),
    '',
    'Keep the existing entries of those lists, and put the setup first. Each project needs the setup, and the root the reporter.',
  ];
}

export const init: Command = {
  summary: "Add the setup and the reporter to the runner's config",
  help: `Usage: strict-doubles init [-- --config FILE]

Adds the setup and the reporter to the runner's config, and to those of its projects. Running it again changes
nothing. Where it cannot edit safely, it prints the lines to add and exits with code 2.

Options:
${RUNNER_HELP}`,

  run(args) {
    const project = findProject(readArguments(args));
    const changes = changesFor(project);
    for (const change of changes) {
      const { file, content, isNew, unclear, replacesReporter } = change;
      if (content) writeAtomically(file, content);
      if (unclear) printResult(...instructions(change, project.runner));
      else
        printResult(
          content ? `${isNew ? 'Created' : 'Edited'} ${displayPath(file)}.` : `${displayPath(file)} needs no change.`,
        );
      if (replacesReporter)
        printResult(
          "It listed no reporter, so ours replaces the runner's default one. To keep both, add 'default' to the list.",
        );
    }
    if (!findPackage(project.folder, 'strict-doubles'))
      printResult('The project must have the package before its tests run: npm install --save-dev strict-doubles');
    if (changes.some(({ unclear }) => unclear)) return 2;
    if (changes.some(({ content }) => content))
      printResult("To keep today's findings from failing, run: strict-doubles baseline");
    return 0;
  },
};
