// Angular's `ng test` bundles the tests itself, and has Vitest run the bundles.

export const isAngular = ({ setupFiles }: { setupFiles: readonly string[] }): boolean =>
  setupFiles.some((file) => /(^|\/)init-testbed\.js$/.test(file));

/** Angular chooses the files before Vitest starts, so only its command line shows that it left some out. */
export const hasAngularFilters = (): boolean => process.argv.some((each) => /^--(include|exclude)\b/.test(each));
