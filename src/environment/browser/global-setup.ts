// `strict-doubles/browser`, for Vitest's `globalSetup`. Our reporter does the same, but a flag can replace that.
import type { Reporter, TestProject } from 'vitest/node';
import { serveBrowser } from './server.ts';

function setup({ vitest }: TestProject): void {
  vitest.projects.forEach(serveBrowser);
  // Vitest 4 starts a browser's server later, and tells only its reporters.
  (vitest as unknown as { reporters: Reporter[] }).reporters.push({ onBrowserInit: serveBrowser });
}

// The published type does not mention Vitest's types, so it works with every version.
export default setup as (project: unknown) => void;
