// `strict-doubles/browser`, for Vitest's `globalSetup`. Our reporter does the same, but a flag can replace that.
import type { TestProject } from 'vitest/node';
import { serveBrowsers } from './server.ts';

// The published type does not mention Vitest's types, so it works with every version.
export default (({ vitest }: TestProject): void => serveBrowsers(vitest)) as (project: unknown) => void;
