// `strict-doubles/browser`, for Vitest's `globalSetup`. Our reporter does the same, but a flag can replace that.
// Only Vitest loads it, so it has no types and no CommonJS build.
import type { Reporter, TestProject } from 'vitest/node';
import { serveBrowser } from './server.ts';

export default function setup({ vitest }: TestProject): void {
  vitest.projects.forEach(serveBrowser);
  // Vitest 4 starts a browser's server later, and tells only its reporters.
  (vitest as unknown as { reporters: Reporter[] }).reporters.push({ onBrowserInit: serveBrowser });
}
