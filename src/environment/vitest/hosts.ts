// Vitest can run tests outside Node, where the engine cannot load. This file must load everywhere.
import type { TestProject } from 'vitest/node';

/** Where this code runs, if not in Node. */
export function foreignHostOf(global: typeof globalThis): string | undefined {
  if ('__vitest_browser__' in global) return 'a browser';
  const { navigator } = global as { navigator?: { userAgent?: string } };
  return navigator?.userAgent === 'Cloudflare-Workers' ? 'Cloudflare Workers' : undefined;
}

/** Where the tests of a project run, if not in Node. */
export function foreignHostFor({ browser, pool }: TestProject['config']): string | undefined {
  if (browser?.enabled) return 'a browser';
  return /cloudflare/i.test(pool) ? 'Cloudflare Workers' : undefined;
}
