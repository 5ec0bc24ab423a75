// Vitest can run tests outside Node. This file must load everywhere.
import type { TestProject } from 'vitest/node';
import { isBefore } from '../versions.ts';
import { isAngular } from './angular.ts';

export const BROWSER = 'a browser';
export const ANGULAR_BROWSER = `${BROWSER} through Angular`;
const CLOUDFLARE = 'Cloudflare Workers';

/** Where this code runs, if not in Node. */
export function foreignHostOf(global: typeof globalThis): string | undefined {
  if ('__vitest_browser__' in global) return BROWSER;
  const { navigator } = global as { navigator?: { userAgent?: string } };
  return navigator?.userAgent === 'Cloudflare-Workers' ? CLOUDFLARE : undefined;
}

/** Where the tests of a project run, if they cannot be checked there. */
export function uncheckedHostFor({ config, vitest }: TestProject): string | undefined {
  if (!config.browser?.enabled) return /cloudflare/i.test(config.pool) ? CLOUDFLARE : undefined;
  if (isAngular(config)) return ANGULAR_BROWSER;
  return isBefore(vitest?.version ?? '2', '4.1') ? `${BROWSER} under a Vitest before 4.1` : undefined;
}
