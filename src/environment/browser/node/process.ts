// Stands in for the global `process` in a browser.
export default { env: {}, version: '', platform: 'browser', cwd: (): string => '/' };
