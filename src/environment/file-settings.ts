// What applies to one test file: the run's variables, the config and the baseline.
import { loadConfig, type LoadedConfig } from '../config/config-file.ts';
import type { FactCache } from '../config/fact-cache.ts';
import { isWithin } from '../config/folders.ts';
import type { Mode } from '../config/settings.ts';
import { readMode } from '../config/validate.ts';
import { readFileBaseline, type FileBaseline } from '../findings/baseline/read.ts';
import { CHANNEL_VARIABLE, COLLECTOR_VARIABLE, type Channel, type Collector } from '../findings/channel.ts';

/** Plain data, since a browser gets it from Vitest's server. */
export interface FileSettings extends Pick<LoadedConfig, 'root' | 'config'> {
  mode: Mode | undefined;
  /** Absent when our reporter is not listening. */
  channel: Channel | undefined;
  /** The root of the whole run. */
  runRoot: string;
  /** The command that this run collects findings for. */
  collector: Collector | undefined;
  /** Absent when nothing is judged. */
  baseline: FileBaseline | undefined;
}

export const modeIn = (variables: NodeJS.ProcessEnv): Mode | undefined => readMode(variables.STRICT_DOUBLES);

/** Throws if the config or the baseline is broken. */
export function readFileSettings(
  projectRoot: string,
  testFile: string,
  variables: NodeJS.ProcessEnv,
  cache?: FactCache,
): FileSettings {
  const channel = (JSON.parse(variables[CHANNEL_VARIABLE] ?? 'null') as Channel | null) ?? undefined;
  // Without the reporter, the run's root is the working directory if that contains the project.
  const runRoot = channel?.root ?? (isWithin(process.cwd(), projectRoot) ? process.cwd() : projectRoot);
  const mode = modeIn(variables);
  const loaded = mode === 'off' ? undefined : loadConfig(projectRoot, runRoot, cache);
  return {
    root: loaded?.root ?? runRoot,
    config: loaded?.config ?? {},
    mode,
    channel,
    runRoot,
    collector: variables[COLLECTOR_VARIABLE] as Collector | undefined,
    baseline: loaded && readFileBaseline(loaded, testFile, cache),
  };
}
